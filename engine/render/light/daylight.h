#pragma once

#include <glm/vec3.hpp>

namespace overland {

/// The light at one time of day, exposed so that the land can be read. Colours are linear.
struct Daylight {
  glm::vec3 sun;            ///< towards it, also at night. The moon is full, and stands opposite
  glm::vec3 sun_direction;  ///< towards whichever of the two gives more light
  glm::vec3 sun_light;      ///< from there
  glm::vec3 sky_light;
  glm::vec3 cloud_light;   ///< they are still lit when the land is not
  float sky_exposure = 1;  ///< for what `Atmosphere` gives, like the next
  glm::vec3 moon_exposure{0};
  float stars = 0;  ///< from 0 to 1
  bool lamps_are_lit = false;
  float darkness = 0;  ///< how much their light shows, from 0 to 1
};

/// The sun rises in the east just before 6 and sets in the west just after 18. Lamps burn from 17 to 8.
Daylight daylight_at(double hour);

}  // namespace overland
