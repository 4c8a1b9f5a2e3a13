#include "engine/art/clouds.h"

#include <glm/common.hpp>

#include "engine/terrain/colour.h"
#include "engine/terrain/noise.h"

namespace overland {
namespace {

constexpr int kSide = 256;

/// From -0.5 to 0.5, with `cells` across the picture.
float repeating_noise(glm::ivec2 texel, int cells, uint32_t seed) {
  const glm::vec2 at = glm::vec2(texel * cells) / float{kSide};
  const glm::ivec2 cell = at;
  const glm::vec2 t = glm::smoothstep(0.0F, 1.0F, at - glm::vec2(cell));
  const auto corner = [&](int x, int y) { return hash_unit((cell.x + x) % cells, (cell.y + y) % cells, seed); };
  return glm::mix(glm::mix(corner(0, 0), corner(1, 0), t.x), glm::mix(corner(0, 1), corner(1, 1), t.x), t.y) - 0.5F;
}

uint8_t billows(glm::ivec2 texel, int coarsest_cells, uint32_t seed) {
  float sum = 0;
  float amplitude = 130;
  for (int cells = coarsest_cells; cells <= kSide / 3; cells = 2 * cells + 1, amplitude *= 0.62F)
    sum += amplitude * repeating_noise(texel, cells, ++seed);
  return to_byte(128 + sum);
}

}  // namespace

Image paint_cloud_noise() {
  Image picture(kSide, kSide);
  for (int y = 0; y < kSide; ++y) {
    for (int x = 0; x < kSide; ++x) picture(x, y) = {billows({x, y}, 4, 10), billows({x, y}, 9, 20), 0};
  }
  return picture;
}

}  // namespace overland
