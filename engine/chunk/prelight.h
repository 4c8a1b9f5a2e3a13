#pragma once

#include <glm/vec3.hpp>

#include "formats/image/image.h"

namespace overland {

/// The tone mapping curve leaves linear light below the knee as it is, and fits all above into the room that is left.
constexpr float kToneKnee = 0.6F;
constexpr float kToneRoom = 0.4F;
/// The share of the sky's light that an upright face gets; by eye.
constexpr float kLeastSky = 0.6F;

/// Light that is baked into a colour map. Colours are linear.
struct Prelight {
  glm::vec3 sun_direction{0, 0, 1};
  glm::vec3 sun_light{1};
  glm::vec3 sky_light{0};
  float exaggeration = 1;
  float wetness = 0;  ///< from 0 to 1, like the next
  float snow_cover = 0;

  bool operator==(const Prelight&) const = default;
};

/// Turns `colour` into what the screen shows through clear air, as lighting.glsl and tone mapping would.
void prelight(const Grid<Rgba>& normal_map, const Prelight& light, Grid<Rgba>& colour);

}  // namespace overland
