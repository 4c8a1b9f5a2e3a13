#pragma once

#include <glm/vec2.hpp>

#include "engine/sources/warcraft/map.h"

namespace overland::warcraft {

/// What a type blocks. All but the picture stands in for that where it is missing.
struct PathingShape {
  std::string picture{};      ///< without extension; empty if it blocks nothing
  uint8_t flags = 0;          ///< `PathingFlag`s
  glm::dvec2 size{0};         ///< east and north at the usual angle, or along and across `runs`
  std::optional<int> runs{};  ///< degrees anticlockwise from east
  bool is_bridge = false;
};

/// A type of doodad, destructable or unit, with the map's changes laid over what the game has.
struct ObjectType {
  static constexpr std::string_view kEffect = "effect";
  static constexpr std::string_view kBlocker = "blocker";
  static constexpr std::string_view kStart = "rallying_point";

  std::string id;
  std::string base;  ///< the stock type that it comes from
  std::string name;
  std::string art_id;                 ///< the stock type whose model it has; empty if there is none
  std::string art_name;               ///< that type's name, or else the model's path
  std::string_view shape = "marker";  ///< of its stand-in, or `kEffect` or `kBlocker`
  std::string model;                  ///< without number or extension; empty if there is none
  std::string texture;                ///< that its model's replaceable one stands for
  int variations = 1;
  float scale = 1;                ///< a doodad's own multiplies it
  float stock_scale = 1;          ///< that goes with the model in the game
  glm::vec2 footprint{0};         ///< east and north at the usual angle; 0 if unknown
  std::optional<int> runs;        ///< degrees anticlockwise from east, whatever its angle
  glm::vec2 scale_range{0, 100};  ///< that a doodad's own is held to
  glm::vec2 tilt{0};  ///< roll and pitch in radians: fixed if negative, else the most that it leans with the ground
  PathingShape pathing;
  int level = 0;
  float flying_height = 0;
  bool is_known = false;
  bool is_building = false;
  bool is_destructable = false;
  bool has_own_model = false;  ///< the map has changed it
  const TypeChanges* changes = nullptr;

  [[nodiscard]] bool is_invisible() const { return shape == kEffect || shape == kBlocker; }
  [[nodiscard]] bool is_tree() const;
  [[nodiscard]] bool is_gold_mine() const { return base == "ngol" || base == "egol" || base == "ugol"; }
  [[nodiscard]] bool is_shop() const;
  /// Such as a market or a fountain: not marked on maps, but worth a walk.
  [[nodiscard]] bool is_amenity() const { return base == "nmrk" || base == "nfoh" || base == "nmoo"; }
  [[nodiscard]] Rgba tint(uint32_t variation) const;
};

/// It borrows from `map`.
ObjectType object_type(const Map& map, const std::string& id, bool is_unit);

/// Whether a path lies in one of the game's own folders, and so need not be an import.
bool may_be_stock(std::string_view path);

/// A path without its extension, and with forward slashes.
std::string stem_of(std::string_view stored_path);

}  // namespace overland::warcraft
