#pragma once

#include "engine/sources/heightmap/tile.h"

namespace overland::heightmap {

/// What a heightmap's stored values were taken to mean.
struct Meaning {
  /// The heights of the lowest and highest code, or of 0 and 1. Nothing if the values are heights themselves.
  std::optional<glm::dvec2> height_range;
  bool is_range_assumed = false;
  std::vector<const Tile*> with_guessed_voids;  ///< neither they nor an option say what marks those
  std::string in_words;
  Warnings warnings;  ///< without a file's name
};

/// Sets every tile's `to_metres` and `voids`.
Meaning settle_meaning(std::vector<Tile>& tiles, const Stated& stated);

}  // namespace overland::heightmap
