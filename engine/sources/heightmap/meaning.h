#pragma once

#include "engine/sources/heightmap/tile.h"

namespace overland::heightmap {

/// What a heightmap's stored values were taken to mean.
struct Meaning {
  /// The heights of the lowest and highest code, or of 0 and 1. Nothing if the values are heights themselves.
  std::optional<glm::dvec2> height_range;
  bool is_range_assumed = false;
  bool are_voids_guessed = false;  ///< no file and no option says what marks them
  std::string in_words;
  Warnings warnings;  ///< without a file's name
};

/// Sets every tile's `to_metres` and `voids`.
Meaning settle_meaning(std::vector<Tile>& tiles, const Stated& stated);

}  // namespace overland::heightmap
