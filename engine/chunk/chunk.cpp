#include "engine/chunk/chunk.h"

#include <cmath>

namespace overland {
namespace {

template <typename T>
size_t total_bytes(const std::vector<Grid<T>>& grids) {
  size_t sum = 0;
  for (const Grid<T>& grid : grids) sum += grid.bytes();
  return sum;
}

}  // namespace

float slope_gain(int stride, float far_relief) {
  const float gain = std::clamp(std::sqrt(static_cast<float>(stride) / 8), 1.0F, 5.0F);
  return 1 + (gain - 1) * far_relief;
}

size_t Chunk::bytes() const {
  return sizeof(Chunk) + heights.bytes() + errors.bytes() + holes.bytes() + 4 * edge_normals[0].size() * sizeof(Rgba);
}

size_t ChunkImages::bytes() const {
  // The plants of the finest country are kept in main memory too.
  return total_bytes(colour) + total_bytes(normal_map) + tint.bytes() + total_bytes(tiles) +
         total_bytes(layer_weights) + overlay.bytes() + water_colour.bytes() + shores.bytes() +
         std::span(water.vertices).size_bytes() + std::span(water.indices).size_bytes() +
         std::span(plants).size_bytes() * (shores.empty() ? 1 : 2) + std::span(buildings.vertices).size_bytes() +
         std::span(buildings.indices).size_bytes() + std::span(lines).size_bytes() +
         std::span(objects.objects).size_bytes();
}

}  // namespace overland
