#pragma once

#include <map>
#include <unordered_map>

#include "engine/kit/occupancy.h"
#include "engine/sources/tes/load_order.h"

namespace overland::tes {

/// A cell that has land, once every plugin has had its say.
struct CellEntry {
  glm::ivec2 position{0};
  int plugin = 0;               ///< whose LAND won
  std::vector<int> overridden;  ///< whose LAND lost, in load order
  LandRecord land;
  std::string editor_id;
  std::optional<float> water_height;  ///< nothing if it has no water
  uint8_t hidden_quadrants = 0;
};

struct TextureEntry {
  std::string editor_id;
  std::string path;  ///< below textures/; may be empty
};

/// One worldspace of a load order, indexed but not decoded.
struct Worldspace {
  std::string name;
  std::string land_from;         ///< the parent whose land it shows, if any
  float land_height = 0;         ///< of cells that store no heights
  std::vector<CellEntry> cells;  ///< from south to north, each row from west to east; never empty
  std::unordered_map<uint64_t, int> cell_numbers;

  std::vector<std::string> all_names;  ///< of the load order's worldspaces with land, most land first
  std::map<FormKey, TextureEntry> textures;
  std::vector<std::unique_ptr<InputFile>> files;  ///< by plugin; open only for those that won a cell

  /// -1 if there is none.
  [[nodiscard]] int find(glm::ivec2 position) const {
    const auto found = cell_numbers.find(packed(position));
    return found != cell_numbers.end() ? found->second : -1;
  }
};

/// `wanted` is an editor id in any letter case; if empty, the worldspace with most land is chosen.
Worldspace merge_worldspace(const LoadOrder& order, const std::string& wanted);

/// The key of the texture that a plugin's land calls `stored_id`.
FormKey texture_key(const Plugin& plugin, uint32_t stored_id);

}  // namespace overland::tes
