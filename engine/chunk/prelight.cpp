#include "engine/chunk/prelight.h"

#include <glm/common.hpp>

#include "engine/support/colour.h"

namespace overland {

namespace {

uint8_t tone_map(float linear) {
  const float over = std::max(linear - kToneKnee, 0.0F);
  return to_byte(255 * std::sqrt(linear - over * over / (over + kToneRoom)));
}

}  // namespace

void prelight(const Grid<Rgba>& normal_map, const Prelight& light, Grid<Rgba>& colour) {
  const auto [sun, sun_light, sky_light, exaggeration, wetness, snow_cover] = light;
  constexpr glm::vec3 kSnow(0.46F, 0.49F, 0.55F);
  const std::span<const Rgba> shapes = normal_map.values();
  const std::span<Rgba> texels = colour.values();
  for (size_t i = 0; i < texels.size(); ++i) {
    const float east = static_cast<float>(shapes[i].r) / 127 - 1;
    const float north = static_cast<float>(shapes[i].g) / 127 - 1;
    const float tilt = east * east + north * north;
    const float up = std::sqrt(std::max(1 - tilt, 1e-4F));
    const float per_length = 1 / std::sqrt(tilt * exaggeration * exaggeration + up * up);
    const float facing = std::max(((east * sun.x + north * sun.y) * exaggeration + up * sun.z) * per_length, 0.0F);
    const float sky = kLeastSky + (1 - kLeastSky) * up * per_length;
    const glm::vec3 albedo = to_vec3(texels[i]) / 255.0F;
    const float snow = snow_cover * saturate(6 * (up * per_length + std::min(albedo.g - 0.45F, 0.0F)) - 4.2F);
    const glm::vec3 lit = glm::mix(albedo * albedo * (1 - 0.3F * wetness), kSnow + 0.5F * albedo.g * albedo.g, snow) *
                          (sun_light * (facing * static_cast<float>(shapes[i].b) / 255) + sky_light * sky);
    texels[i] = {tone_map(lit.r), tone_map(lit.g), tone_map(lit.b)};
  }
}

}  // namespace overland
