#include "engine/art/clouds.h"

#include <algorithm>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/kit/noise.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr int kSide = 256;

uint8_t billows(glm::vec2 at, int coarsest_cells, uint32_t seed) {
  float sum = 0;
  float amplitude = 160;
  for (int cells = coarsest_cells; cells <= kSide / 3; cells = 2 * cells + 1, amplitude *= 0.62F)
    sum += amplitude * tiling_noise(at.x, at.y, cells, cells, ++seed);
  return to_byte(128 + sum);
}

/// Longer across the wind than along it.
uint8_t wavelets(glm::vec2 at, uint32_t seed) {
  return to_byte(128 + 230 * tiling_noise(at.x, at.y, 61, 83, seed) +
                 130 * tiling_noise(at.x + at.y, at.y, 19, 29, seed + 1));
}

}  // namespace

Image paint_weather_noise() {
  Image picture(kSide, kSide);
  for (int y = 0; y < kSide; ++y) {
    for (int x = 0; x < kSide; ++x) {
      const glm::vec2 at = glm::vec2(x, y) / float{kSide};
      picture(x, y) = {billows(at, 3, 10), billows(at, 7, 20), wavelets(at, 30), wavelets(at, 32)};
    }
  }
  return picture;
}

Grid<uint8_t> paint_billows() {
  Grid<float> sum(kBillowSide, kBillowSide * kBillowSide);
  for (const auto& [cells, weight] : {std::pair(4, 0.6F), {8, 0.28F}, {16, 0.12F}}) {
    // Each cell's point is splatted over the texels that it may be nearest to.
    Grid<float> nearest(kBillowSide, kBillowSide * kBillowSide, 1);
    const int reach = kBillowSide / cells;
    for (int cell = 0; cell < cells * cells * cells; ++cell) {
      const glm::vec3 point =
          (glm::vec3(glm::ivec3(cell % cells, cell / cells % cells, cell / cells / cells)) +
           glm::vec3(hash_unit(cell, cells, 1), hash_unit(cell, cells, 2), hash_unit(cell, cells, 3))) *
          static_cast<float>(reach);
      const int side = 2 * reach + 1;
      for (int i = 0; i < side * side * side; ++i) {
        const glm::ivec3 texel = glm::ivec3(point) + glm::ivec3(i % side, i / side % side, i / side / side) - reach;
        const glm::vec3 offset = (glm::vec3(texel) - point) / static_cast<float>(reach);
        const glm::ivec3 at = (texel + kBillowSide) % kBillowSide;
        float& least = nearest(at.x, at.y + kBillowSide * at.z);
        least = std::min(least, glm::dot(offset, offset));
      }
    }
    for (size_t i = 0; i < sum.values().size(); ++i) sum.values()[i] += weight * (1 - nearest.values()[i]);
  }
  Grid<uint8_t> cube(sum.width(), sum.height());
  std::transform(sum.values().begin(), sum.values().end(), cube.values().begin(),
                 [](float value) { return to_byte(128 + 420 * (value - 0.7F)); });
  return cube;
}

glm::vec2 clearest_spot(const Image& noise) {
  const auto clearest =
      std::min_element(noise.values().begin(), noise.values().end(), [](Rgba a, Rgba b) { return a.r < b.r; });
  const auto index = static_cast<int>(clearest - noise.values().begin());
  return (glm::vec2(glm::ivec2(index % noise.width(), index / noise.width())) + 0.5F) /
         static_cast<float>(noise.width());
}

}  // namespace overland
