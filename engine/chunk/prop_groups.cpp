#include "engine/chunk/prop_groups.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace overland {
namespace {

/// More groups leave out more props, but each is a draw.
constexpr double kPropsPerGroup = 400;
constexpr int kMostGroupsAcross = 4;

PropKey key_of(const Plant& plant) { return {plant.root, plant.gone_at}; }
PropKey key_of(const Building& building) { return {building.south_west, building.gone_at}; }

Box bounds_of(const Plant& plant, const Layout& layout) {
  const glm::dvec3 root(layout.to_world(plant.root), plant.root.z);
  const double size = std::max(plant.size.x, plant.size.y);
  return {root - size, root + size};
}

Box bounds_of(const Building& building, const Layout& layout) {
  const glm::dvec2 corner(building.south_west);
  const double height = building.wall_height + building.roof_height;
  return {glm::dvec3(layout.to_world(corner), building.south_west.z) - height,
          glm::dvec3(layout.to_world(corner + glm::dvec2(building.cells)), building.south_west.z) + height};
}

/// One stable pass of a radix sort, which is worth it since a wood has tens of thousands. Returns where each digit
/// ends.
template <typename DigitOf>
std::array<uint32_t, 257> sort_by_digit(std::vector<uint32_t>& order, const DigitOf& digit_of) {
  std::array<uint32_t, 257> next{};
  for (const uint32_t index : order) ++next[digit_of(index) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<uint32_t> sorted(order.size());
  for (const uint32_t index : order) sorted[next[digit_of(index)]++] = index;
  order = std::move(sorted);
  return next;
}

template <typename Prop>
std::vector<PropGroup> group(std::vector<Prop>& props, const Layout& layout, const SampleGrid& grid,
                             float finest_pixel) {
  std::erase_if(props, [&](const Prop& prop) { return prop.gone_at <= finest_pixel; });
  return group_props(
      props, grid, kPropsPerGroup, [](const Prop& prop) { return key_of(prop); },
      [&](const Prop& prop) { return bounds_of(prop, layout); });
}

}  // namespace

Grouping grouping_of(std::span<const PropKey> keys, const SampleGrid& grid, double per_group) {
  if (keys.empty()) return {};
  Grouping made{std::vector<uint32_t>(keys.size()), {}};
  std::iota(made.order.begin(), made.order.end(), 0);
  // The largest first. Positive floats order as their bits do.
  for (int shift = 0; shift < 32; shift += 8)
    sort_by_digit(made.order, [&](uint32_t i) { return ~std::bit_cast<uint32_t>(keys[i].cull_size) >> shift & 255; });
  const int across =
      std::clamp(static_cast<int>(std::sqrt(static_cast<double>(keys.size()) / per_group)), 1, kMostGroupsAcross);
  const float per_sample = static_cast<float>(across) / static_cast<float>(grid.last().x - grid.first.x);
  const auto square_of = [&](uint32_t i) {
    const glm::ivec2 square =
        glm::clamp(glm::ivec2((keys[i].place - glm::vec2(grid.first)) * per_sample), 0, across - 1);
    return square.y * across + square.x;
  };
  size_t first = 0;
  for (const size_t end : sort_by_digit(made.order, square_of)) {
    if (end == first) continue;
    PropGroup& group = made.groups.emplace_back(PropGroup{{}, first, end - first});
    for (size_t step = 0; step < group.cull_size.size(); ++step)
      group.cull_size[step] = keys[made.order[first + group.step_start(step)]].cull_size;
    first = end;
  }
  return made;
}

std::vector<PropGroup> group_props(std::vector<Plant>& plants, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel) {
  return group(plants, layout, grid, finest_pixel);
}

std::vector<PropGroup> group_props(std::vector<Building>& buildings, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel) {
  return group(buildings, layout, grid, finest_pixel);
}

}  // namespace overland
