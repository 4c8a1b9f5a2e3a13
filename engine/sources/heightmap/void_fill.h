#pragma once

#include "formats/grid.h"

namespace overland::heightmap {

/// What is left of the voids, which were NaN.
struct LargeVoids {
  size_t samples = 0;
  std::vector<float> rim;  ///< the heights beside them
};

/// Spans each small void with a smooth surface that meets its rim. Large ones are outside the survey, and stay NaN.
LargeVoids fill_small_voids(Grid<float>& heights);

}  // namespace overland::heightmap
