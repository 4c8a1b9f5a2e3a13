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

}  // namespace

Image paint_cloud_noise() {
  Image picture(kSide, kSide);
  for (int y = 0; y < kSide; ++y) {
    for (int x = 0; x < kSide; ++x) {
      const glm::vec2 at = glm::vec2(x, y) / float{kSide};
      picture(x, y) = {billows(at, 3, 10), billows(at, 7, 20), 0};
    }
  }
  return picture;
}

}  // namespace overland
