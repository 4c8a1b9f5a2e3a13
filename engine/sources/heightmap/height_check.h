#pragma once

#include <cmath>

#include "engine/sources/heightmap/filled_heights.h"

namespace overland::heightmap {

/// Exact figures of the stored samples.
struct Statistics {
  glm::vec2 range{HUGE_VALF, -HUGE_VALF};  ///< the wrong way round if all are voids
  int64_t voids = 0;
};
Statistics measure_heights(const Mosaic& mosaic);

/// Finds spikes, voids, terraces, clipped summits and seams between tiles.
void check_heights(const Mosaic& mosaic, const FilledHeights& filled, const Layout& layout, Findings& findings);

}  // namespace overland::heightmap
