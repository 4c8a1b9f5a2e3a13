#pragma once

#include <array>
#include <string>
#include <vector>

#include "engine/terrain/geometry.h"
#include "formats/grid.h"

namespace overland {

/// What a map shows of a world besides its places, and how people number its patches. All of it may be empty.
struct Gazetteer {
  using Line = std::array<glm::vec2, 2>;  ///< in world units
  static constexpr uint8_t kNoRegion = 255;

  /// A patch is called by `first_number` plus `number_step` times its place from the south-west.
  std::string patch_word;  ///< such as "map pixel"
  glm::ivec2 first_number{0};
  glm::ivec2 number_step{1};

  std::vector<std::string> region_names{};
  Grid<uint8_t> regions{};             ///< by patch, south row first
  std::vector<std::string> kinds{};    ///< of places, the most important first
  std::vector<uint8_t> place_kinds{};  ///< by `World::places`
  std::vector<Line> roads{};
  std::vector<Line> rivers{};
};

}  // namespace overland
