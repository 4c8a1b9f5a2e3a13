#include "engine/art/clouds.h"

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

glm::vec2 clearest_spot(const Image& noise) {
  const auto clearest =
      std::min_element(noise.values().begin(), noise.values().end(), [](Rgba a, Rgba b) { return a.r < b.r; });
  const auto index = static_cast<int>(clearest - noise.values().begin());
  return (glm::vec2(glm::ivec2(index % noise.width(), index / noise.width())) + 0.5F) /
         static_cast<float>(noise.width());
}

}  // namespace overland
