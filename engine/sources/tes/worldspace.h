#pragma once

#include "engine/kit/occupancy.h"
#include "engine/sources/tes/merged_land.h"

namespace overland::tes {

/// A cell that has land.
struct CellEntry {
  glm::ivec2 position{0};
  int plugin = 0;  ///< whose LAND won
  const LandRecord* land = nullptr;
  const MergedCell* merged = nullptr;
  std::string_view editor_id;
  std::optional<float> water_height;  ///< nothing if it has no water
  uint8_t hidden_quadrants = 0;
};

/// The land that one worldspace shows, numbered for quick look-up.
struct Worldspace {
  /// `world` must outlive it.
  explicit Worldspace(const MergedWorld& world);

  std::string name;
  const MergedWorld& owner;      ///< of the land: the worldspace itself, or its parent
  std::vector<CellEntry> cells;  ///< from south to north, each row from west to east; never empty
  std::unordered_map<uint64_t, int> cell_numbers;

  /// -1 if there is none.
  [[nodiscard]] int find(glm::ivec2 position) const {
    const auto found = cell_numbers.find(packed(position));
    return found != cell_numbers.end() ? found->second : -1;
  }
};

}  // namespace overland::tes
