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

glm::vec3 place_of(const Plant& plant) { return plant.root; }
glm::vec3 place_of(const Building& building) { return building.south_west; }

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

/// The largest first, and stable: a radix sort, since a wood has tens of thousands. Positive floats order as their bits
/// do.
template <typename Prop>
void sort_by_cull_size(std::vector<Prop>& props) {
  std::vector<std::pair<uint32_t, uint32_t>> keys(props.size());
  for (uint32_t i = 0; i < keys.size(); ++i) keys[i] = {~std::bit_cast<uint32_t>(props[i].gone_at), i};
  auto moved = keys;
  for (int shift = 0; shift < 32; shift += 8) {
    std::array<uint32_t, 257> starts{};
    for (const auto& key : keys) ++starts[(key.first >> shift & 255) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const auto& key : keys) moved[starts[key.first >> shift & 255]++] = key;
    keys.swap(moved);
  }
  const std::vector<Prop> unsorted = props;
  for (size_t i = 0; i < keys.size(); ++i) props[i] = unsorted[keys[i].second];
}

template <typename Prop>
std::vector<PropGroup> group(std::vector<Prop>& props, const Layout& layout, const SampleGrid& grid,
                             float finest_pixel) {
  std::erase_if(props, [&](const Prop& prop) { return prop.gone_at <= finest_pixel; });
  const int across =
      std::clamp(static_cast<int>(std::sqrt(static_cast<double>(props.size()) / kPropsPerGroup)), 1, kMostGroupsAcross);
  const float per_sample = static_cast<float>(across) / static_cast<float>(grid.last().x - grid.first.x);
  std::vector<std::vector<Prop>> squares(static_cast<size_t>(across) * across);
  for (const Prop& prop : props) {
    const glm::ivec2 square =
        glm::clamp(glm::ivec2((glm::vec2(place_of(prop)) - glm::vec2(grid.first)) * per_sample), 0, across - 1);
    squares[square.y * across + square.x].push_back(prop);
  }
  props.clear();
  std::vector<PropGroup> groups;
  for (std::vector<Prop>& square : squares) {
    if (square.empty()) continue;
    sort_by_cull_size(square);
    PropGroup& made = groups.emplace_back(PropGroup{bounds_of(square[0], layout), props.size(), square.size()});
    for (const Prop& prop : square) made.bounds = made.bounds.joined(bounds_of(prop, layout));
    for (size_t step = 0; step < made.cull_size.size(); ++step)
      made.cull_size[step] = square[made.step_start(step)].gone_at;
    props.insert(props.end(), square.begin(), square.end());
  }
  return groups;
}

}  // namespace

std::vector<PropGroup> group_props(std::vector<Plant>& plants, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel) {
  return group(plants, layout, grid, finest_pixel);
}

std::vector<PropGroup> group_props(std::vector<Building>& buildings, const Layout& layout, const SampleGrid& grid,
                                   float finest_pixel) {
  return group(buildings, layout, grid, finest_pixel);
}

}  // namespace overland
