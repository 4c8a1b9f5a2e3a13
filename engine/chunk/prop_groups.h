#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "engine/terrain/surface.h"

namespace overland {

/// Plants or buildings that stand together, the last to go first: a prefix of them is all that can be seen.
struct PropGroup {
  Box bounds;  ///< in the world
  size_t first = 0;
  size_t count = 0;
  std::array<float, 16> cull_size{};  ///< the pixel size at which the first prop of each step is gone; see `step_start`

  /// The steps grow, so that where only a few props are left, only a few are drawn for nothing.
  [[nodiscard]] size_t step_start(size_t step) const {
    return count * step * step / (cull_size.size() * cull_size.size());
  }
  /// How many of the first props to draw where a pixel has that size. The last of them may have shrunk away.
  [[nodiscard]] size_t count_at(float pixel) const {
    return step_start(std::count_if(cull_size.begin(), cull_size.end(), [&](float size) { return size > pixel; }));
  }
};

/// Sorts a chunk's props into groups, and drops those that are gone by `finest_pixel`.
std::vector<PropGroup> group_props(std::vector<Plant>& plants, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel);
std::vector<PropGroup> group_props(std::vector<Building>& buildings, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel);

}  // namespace overland
