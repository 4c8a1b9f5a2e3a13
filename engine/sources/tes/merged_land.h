#pragma once

#include <map>

#include <glm/vec2.hpp>

#include "engine/sources/tes/load_order.h"

namespace overland::tes {

/// What one plugin says of a cell's land.
struct LandVersion {
  int plugin = 0;
  const LandRecord* land = nullptr;  ///< null if it deletes it
};

/// What one plugin says of the rest of a cell, such as its water.
struct CellVersion {
  int plugin = 0;
  const CellRecord* record = nullptr;
};

struct MergedCell {
  glm::ivec2 position{0};
  std::vector<CellVersion> descriptions;  ///< the last wins
  std::vector<LandVersion> versions;      ///< the last wins
  bool is_chosen = false;                 ///< by `--show`, and not by the order

  [[nodiscard]] const LandRecord* land() const { return versions.empty() ? nullptr : versions.back().land; }
};

struct MergedWorld {
  std::string name;
  FormKey key = 0;
  WorldRecord record;
  FormKey water_type = 0;
  FormKey parent = 0;
  std::map<std::pair<int, int>, MergedCell> cells;  ///< by (y, x), never by form id: a new id may replace a cell

  const MergedWorld* land_owner = nullptr;  ///< itself, or the parent whose land it shows
  std::optional<float> water_height;        ///< of cells that state none
  std::pair<size_t, size_t> land_count;     ///< cells that may store heights, and all that have land

  [[nodiscard]] const MergedCell* find(glm::ivec2 position) const {
    const auto found = cells.find({position.y, position.x});
    return found != cells.end() ? &found->second : nullptr;
  }
  /// Nothing if the cell has no water.
  [[nodiscard]] std::optional<float> water_height_of(const CellRecord& cell) const {
    return !cell.has_water ? std::nullopt : cell.water_height ? cell.water_height : water_height;
  }
};

struct TextureEntry {
  std::string editor_id;
  std::string path;      ///< below textures/; may be empty
  std::string material;  ///< below materials/; if it can be read, its path counts instead

  bool operator==(const TextureEntry&) const = default;
};
using TextureTable = std::map<FormKey, TextureEntry>;

/// Every worldspace of a load order, once all plugins have had their say. It is indexed, but not decoded.
class MergedLand {
 public:
  /// It points into the plugins' indexes, so `order` must outlive it. Throws `InputError` if there is no land.
  explicit MergedLand(const LoadOrder& order);
  MergedLand(const MergedLand&) = delete;
  MergedLand& operator=(const MergedLand&) = delete;
  ~MergedLand() = default;

  /// Those that show land, the one with most of its own first.
  [[nodiscard]] const std::vector<const MergedWorld*>& worlds() const { return ranked_; }
  [[nodiscard]] std::vector<std::string> names() const;
  /// By editor id in any letter case. Throws `InputError`.
  [[nodiscard]] const MergedWorld& named(std::string_view name) const;
  /// The one in which a plugin has most land, or else the first.
  [[nodiscard]] const MergedWorld& edited_by(std::string_view plugin) const;
  [[nodiscard]] const TextureTable& textures() const { return textures_; }

  /// Lets a losing version of a cell win. `choice` is "PLUGIN at X,Y". Throws `OptionError`.
  void show(const MergedWorld& world, std::string_view choice);

 private:
  void add_world(const Plugin& plugin, const WorldRecord& record);
  void add_cell(int number, const CellRecord& record, std::unordered_map<FormKey, std::pair<int, int>>& positions);
  void merge_textures();
  void rank_worlds();
  [[nodiscard]] const MergedWorld* land_owner_of(FormKey key) const;
  [[noreturn]] void fail(const std::string& cause) const;

  const LoadOrder& order_;
  std::map<FormKey, MergedWorld> worlds_;
  std::vector<const MergedWorld*> ranked_;
  TextureTable textures_;
};

}  // namespace overland::tes
