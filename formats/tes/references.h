#pragma once

#include <array>
#include <deque>

#include "formats/tes/plugin_index.h"

/// What a plugin places outdoors. Form ids are as stored; Morrowind's are brought to the later games' rule.
namespace overland::tes {

/// Kept small, since a load order has a million.
struct ReferenceRecord {
  enum Flag : uint8_t { kDeleted = 1, kDisabled = 2, kOpposesParent = 4, kActor = 8, kTrigger = 16 };
  static constexpr float kTiltsPerRadian = 10'000;

  uint32_t id = 0;
  uint32_t base = 0;  ///< in Morrowind: a number in `ObjectIndex::base_names`
  /// Its enable parent, or 0. Morrowind has none, but its numbers repeat: there it is the cell that stores it.
  uint32_t link = 0;
  std::array<float, 3> position{};
  float turn = 0;  ///< radians clockwise about z
  float scale = 1;
  std::array<int16_t, 2> tilt{};  ///< clockwise about x and y
  uint16_t world = 0;             ///< a number in `ObjectIndex::worlds`
  uint8_t flags = 0;

  [[nodiscard]] bool is(Flag flag) const { return (flags & flag) != 0; }
};

struct BaseRecord {
  uint32_t id = 0;  ///< Morrowind goes by `editor_id`
  std::string type;
  std::string editor_id;
  std::string model;  ///< below meshes/
  /// Least x, y, z and then greatest, about the origin and before scale. All 0 if they are not known.
  std::array<int16_t, 6> bounds{};
  float radius = 0;  ///< Oblivion has this instead
};

struct NavmeshRecord {
  uint32_t id = 0;
  uint32_t world = 0;
  std::optional<std::pair<int, int>> cell;  ///< nothing if it is deleted
  RecordPlace place;
};

struct ObjectIndex {
  std::deque<ReferenceRecord> references;
  std::vector<uint32_t> worlds;
  std::vector<std::string> base_names;
  std::vector<BaseRecord> bases;
  std::vector<NavmeshRecord> navmeshes;
  std::string fault;  ///< the first, worded like an `InputError`
};

/// A damaged record is left out, and is a `fault`.
ObjectIndex index_objects(const InputFile& file, const PluginIndex& index);

}  // namespace overland::tes
