#pragma once

#include <vector>

#include "engine/terrain/surface.h"

namespace overland {

/// Plants or buildings that stand together, the last to go first: a prefix of them is all that can be seen.
struct PropGroup {
  Box bounds;  ///< in the world
  size_t first = 0;
  std::vector<float> gone_at;
};

/// Sorts a chunk's props into groups, and drops those that are gone by `finest_pixel`.
std::vector<PropGroup> group_props(std::vector<Plant>& plants, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel);
std::vector<PropGroup> group_props(std::vector<Building>& buildings, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel);

}  // namespace overland
