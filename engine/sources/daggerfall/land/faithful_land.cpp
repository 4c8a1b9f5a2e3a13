#include "engine/sources/daggerfall/land/faithful_land.h"

namespace overland::daggerfall {

FaithfulLand::FaithfulLand(const Landscape& landscape, const HeightField& field, const Sites& sites,
                           const OpenOptions& options)
    : landscape_(landscape),
      field_(field),
      sites_(sites),
      flattens_(options.flatten),
      routes_(straight_routes(landscape)) {}

void FaithfulLand::sample(const SampleGrid& grid, Grid<float>& heights) const {
  field_.sample(grid, heights);
  if (flattens_) sites_.flatten(grid, heights);
  for (float& height : heights.values()) height *= kMetresPerHeight;
}

void FaithfulLand::sample_bed(const SampleGrid& grid, Grid<float>& heights) const {
  field_.sample_stored(grid, heights);
}

/// The coarsest chunks skip whole map pixels, and with them any lone peak.
float FaithfulLand::hidden_error(const Patch& patch) const {
  if (patch.grid.stride <= kPixelTiles) return 0;
  const Grid<uint8_t>& elevation = field_.elevation();
  const int step = patch.grid.stride / kPixelTiles;
  const glm::ivec2 first = patch.grid.first / kPixelTiles;
  const glm::ivec2 end = glm::min(patch.grid.last() / kPixelTiles, {elevation.width(), elevation.height()});
  const auto at_corner = [&](int x, int y) { return elevation.clamped(x - 1, elevation.height() - 1 - y); };
  int largest = 0;
  for (int y = first.y; y < end.y; y += step) {
    for (int x = first.x; x < end.x; x += step) {
      const int sampled =
          std::max({at_corner(x, y), at_corner(x + step, y), at_corner(x, y + step), at_corner(x + step, y + step)});
      for (int i = 1; i < step * step; ++i)
        largest = std::max(largest, at_corner(x + i % step, y + i / step) - sampled);
    }
  }
  return std::min(static_cast<float>(largest) * kMetresPerElevation, ceiling());
}

}  // namespace overland::daggerfall
