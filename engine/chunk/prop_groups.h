#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "engine/terrain/surface.h"

namespace overland {

/// Plants, buildings or objects that stand together, the last to go first: a prefix of them is all that can be seen.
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

struct PropKey {
  glm::vec2 place;  ///< on the world's grid
  float cull_size;
};

struct Grouping {
  std::vector<uint32_t> order;    ///< of the keys
  std::vector<PropGroup> groups;  ///< without their bounds
};

/// Divides a chunk into at most 4 x 4 squares of about `per_group` props.
Grouping grouping_of(std::span<const PropKey> keys, const SampleGrid& grid, double per_group);

/// Sorts a chunk's props into groups.
template <typename Prop, typename KeyOf, typename BoundsOf>
std::vector<PropGroup> group_props(std::vector<Prop>& props, const SampleGrid& grid, double per_group,
                                   const KeyOf& key_of, const BoundsOf& bounds_of) {
  std::vector<PropKey> keys(props.size());
  std::transform(props.begin(), props.end(), keys.begin(), key_of);
  Grouping grouping = grouping_of(keys, grid, per_group);
  std::vector<Prop> sorted;
  sorted.reserve(props.size());
  for (const uint32_t index : grouping.order) sorted.push_back(props[index]);
  props = std::move(sorted);
  for (PropGroup& group : grouping.groups) {
    group.bounds = bounds_of(props[group.first]);
    for (size_t i = 1; i < group.count; ++i) group.bounds = group.bounds.joined(bounds_of(props[group.first + i]));
  }
  return std::move(grouping.groups);
}

/// These two also drop the props that are gone by `finest_pixel`.
std::vector<PropGroup> group_props(std::vector<Plant>& plants, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel);
std::vector<PropGroup> group_props(std::vector<Building>& buildings, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel);

}  // namespace overland
