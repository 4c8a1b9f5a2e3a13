#pragma once

#include <glm/vec3.hpp>

namespace overland {

/// The sun and the sky at one time of day. Colours are linear.
struct Daylight {
  glm::vec3 sun_direction;  ///< towards it; at night, towards the moon
  glm::vec3 sun_light;
  glm::vec3 sky_light;
  glm::vec3 horizon;
  glm::vec3 zenith;
  glm::vec3 glow;  ///< added to the horizon around the sun
  float lamps = 0;
};

/// The sun rises in the east at 6 and sets in the west at 18.
Daylight daylight_at(double hour);

}  // namespace overland
