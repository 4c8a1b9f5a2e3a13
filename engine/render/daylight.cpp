#include "engine/render/daylight.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

namespace overland {
namespace {

constexpr double kLatitude = 38;

/// The light when the sun stands `elevation` degrees high.
struct Key {
  float elevation;
  glm::vec3 sun_light, sky_light, horizon, zenith, glow;
};

constexpr std::array<Key, 6> kKeys{{
    {-14,
     {0.05F, 0.07F, 0.12F},
     {0.03F, 0.04F, 0.08F},
     {0.012F, 0.018F, 0.04F},
     {0.002F, 0.004F, 0.014F},
     {0.004F, 0.006F, 0.01F}},
    {-4, {0, 0, 0}, {0.16F, 0.16F, 0.27F}, {0.13F, 0.12F, 0.21F}, {0.015F, 0.03F, 0.1F}, {0.42F, 0.13F, 0.02F}},
    {1, {2.4F, 0.8F, 0.24F}, {0.5F, 0.44F, 0.58F}, {0.33F, 0.27F, 0.35F}, {0.05F, 0.1F, 0.26F}, {0.85F, 0.26F, -0.1F}},
    {8, {3.0F, 1.75F, 0.8F}, {0.5F, 0.5F, 0.62F}, {0.45F, 0.46F, 0.56F}, {0.07F, 0.17F, 0.43F}, {0.62F, 0.3F, -0.04F}},
    {22,
     {1.8F, 1.55F, 1.2F},
     {0.33F, 0.42F, 0.56F},
     {0.52F, 0.65F, 0.79F},
     {0.06F, 0.23F, 0.58F},
     {0.34F, 0.24F, 0.08F}},
    {50,
     {1.3F, 1.22F, 1.06F},
     {0.34F, 0.43F, 0.56F},
     {0.55F, 0.7F, 0.84F},
     {0.06F, 0.24F, 0.62F},
     {0.22F, 0.17F, 0.08F}},
}};

}  // namespace

Daylight daylight_at(double hour) {
  const double from_noon = glm::radians((hour - 12) * 15);
  const double latitude = glm::radians(kLatitude);
  const glm::vec3 sun(-std::sin(from_noon), -std::cos(from_noon) * std::sin(latitude),
                      std::cos(from_noon) * std::cos(latitude));
  const float elevation = std::clamp(glm::degrees(std::asin(sun.z)), kKeys.front().elevation, kKeys.back().elevation);
  const auto* upper =
      std::find_if(kKeys.begin() + 1, kKeys.end(), [&](const Key& key) { return key.elevation >= elevation; });
  const Key* lower = upper - 1;
  const float t = (elevation - lower->elevation) / (upper->elevation - lower->elevation);
  const auto blend = [&](glm::vec3 Key::*colour) { return glm::mix(lower->*colour, upper->*colour, t); };
  // The moon takes over at the key where neither shines; the afterglow has to stay on the sun's side until then.
  const bool is_night = elevation < kKeys[1].elevation;
  return {is_night ? -sun : sun,
          blend(&Key::sun_light),
          blend(&Key::sky_light),
          blend(&Key::horizon),
          blend(&Key::zenith),
          is_night ? kKeys[0].glow : blend(&Key::glow),
          hour >= 17 || hour < 8 ? 1.0F : 0.0F};
}

}  // namespace overland
