#include "engine/terrain/prelight.h"

#include "engine/terrain/colour.h"

namespace overland {

void prelight(const Grid<Rgba>& relief, glm::vec3 sun, float exaggeration, Grid<Rgba>& colour) {
  constexpr float kLeastSky = 0.6F;
  const std::span<const Rgba> shapes = relief.values();
  const std::span<Rgba> texels = colour.values();
  for (size_t i = 0; i < texels.size(); ++i) {
    const float east = static_cast<float>(shapes[i].r) / 127 - 1;
    const float north = static_cast<float>(shapes[i].g) / 127 - 1;
    const float tilt = east * east + north * north;
    const float up = std::sqrt(std::max(1 - tilt, 1e-4F));
    const float per_length = 1 / std::sqrt(tilt * exaggeration * exaggeration + up * up);
    const float facing = std::max(((east * sun.x + north * sun.y) * exaggeration + up * sun.z) * per_length, 0.0F);
    const float sky = kLeastSky + (1 - kLeastSky) * up * per_length;
    texels[i] =
        to_rgba(to_vec3(texels[i]) * std::sqrt(sky), facing * static_cast<float>(shapes[i].b) * kLeastSky / sky);
  }
}

}  // namespace overland
