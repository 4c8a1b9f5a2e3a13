#include "engine/render/light/daylight.h"

#include <array>
#include <numbers>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/render/light/atmosphere.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr double kLatitude = 38;
constexpr float kLandHeight = 0.6F;  ///< km
/// Far brighter than the real one, which would leave a twilight of over an hour, and as blue as night looks to the eye.
constexpr glm::vec3 kMoon(2.0e-4F, 3.0e-4F, 5.4e-4F);
/// The games' pictures were painted for much more light from the sky than it gives, and less blue.
constexpr glm::vec2 kSkyGain(2.6F, 4.4F);  ///< with the sun low, and high
constexpr float kBounce = 0.045F;          ///< of its direct light, from slopes and clouds
constexpr float kSkySaturation = 0.42F;
/// The eye makes up for most of a loss of light, not all: what it sees goes by this power of the real brightness.
constexpr float kLandAdaptation = 0.2F;
constexpr float kSkyAdaptation = 0.27F;

/// By the weights of Rec. 709.
float luminance(glm::vec3 colour) { return glm::dot(colour, glm::vec3(0.21F, 0.72F, 0.07F)); }

glm::vec3 sun_at(double hour) {
  constexpr float kLift = 0.045F;  // near the horizon, as by strong refraction
  const double from_noon = glm::radians((hour - 12) * 15);
  const double latitude = glm::radians(kLatitude);
  glm::vec3 sun(-std::sin(from_noon), -std::cos(from_noon) * std::sin(latitude),
                std::cos(from_noon) * std::cos(latitude));
  sun.z += kLift * smooth_step(0.5F, 0, std::abs(sun.z));
  return glm::normalize(sun);
}

/// The light of the whole sky on level ground.
glm::vec3 skylight(float sun_up) {
  constexpr std::array kRises{0.15F, 0.45F, 0.83F};
  constexpr std::array kShares{0.09F, 0.33F, 0.58F};
  std::array<glm::vec3, 4> suns{};
  for (size_t i = 0; i < suns.size(); ++i) {
    const float turn = (static_cast<float>(i) + 0.5F) * std::numbers::pi_v<float> / suns.size();
    suns.at(i) = {glm::vec2(std::cos(turn), std::sin(turn)) * std::sqrt(1 - sun_up * sun_up), sun_up};
  }
  glm::vec3 sum(0);
  for (size_t ring = 0; ring < kRises.size(); ++ring) {
    std::array<Atmosphere::Gathered, suns.size()> seen;
    Atmosphere::of_earth().gather({0, 0, Atmosphere::kGroundRadius + kLandHeight},
                                  {std::sqrt(1 - kRises.at(ring) * kRises.at(ring)), 0, kRises.at(ring)}, suns, seen);
    for (const Atmosphere::Gathered& each : seen) sum += each.light * kShares.at(ring);
  }
  return sum * (std::numbers::pi_v<float> / suns.size());
}

/// Before any exposure.
struct Light {
  explicit Light(float sun_up) {
    const glm::vec3 from_sun = Atmosphere::of_earth().sunlight(kLandHeight, sun_up);
    const glm::vec3 from_moon = Atmosphere::of_earth().sunlight(kLandHeight, -sun_up) * kMoon;
    is_night = from_moon.r > from_sun.r;
    direct = is_night ? from_moon : from_sun;
    const glm::vec3 day = skylight(sun_up);
    const float night = luminance(skylight(-sun_up));
    const glm::vec3 scattered = glm::mix(glm::vec3(luminance(day)), day, kSkySaturation) + night * kMoon;
    sky_brightness = luminance(scattered);
    sky = scattered * glm::mix(kSkyGain.x, kSkyGain.y, smooth_step(0, 0.5F, std::abs(sun_up))) + direct * kBounce;
    on_level_ground = luminance(direct) * std::abs(sun_up) + luminance(sky);
  }

  bool is_night = false;
  glm::vec3 direct{0};
  glm::vec3 sky{0};
  float sky_brightness = 0;
  float on_level_ground = 0;
};

}  // namespace

Daylight daylight_at(double hour) {
  constexpr float kNoonBrightness = 1.36F;
  constexpr float kNoonSkyExposure = 14;
  constexpr float kNightSkyBrightness = 0.22F;
  constexpr float kCloudHeight = 5;
  constexpr float kBrightestCloud = 0.8F;
  static const Light kNoon(sun_at(12).z);
  const glm::vec3 sun = sun_at(hour);
  const Light light(sun.z);
  const float brightness =
      kNoonBrightness * std::pow(std::max(light.on_level_ground / kNoon.on_level_ground, kMoon.g), kLandAdaptation);
  const float exposure = brightness / light.on_level_ground;
  const float sky_exposure =
      kNoonSkyExposure * std::pow(light.sky_brightness / kNoon.sky_brightness, kSkyAdaptation - 1);
  const glm::vec3 clouds = 0.6F * exposure *
                           (Atmosphere::of_earth().sunlight(kCloudHeight, sun.z) +
                            0.4F * kMoon * Atmosphere::of_earth().sunlight(kCloudHeight, -sun.z));
  return {.sun = sun,
          .sun_direction = light.is_night ? -sun : sun,
          .sun_light = light.direct * exposure,
          .sky_light = light.sky * exposure,
          .cloud_light = clouds / std::max(1.0F, clouds.r / kBrightestCloud),
          .sky_exposure = sky_exposure,
          .moon_exposure = kMoon * (sky_exposure * kNightSkyBrightness),
          .stars = smooth_step(-0.06F, -0.2F, sun.z),
          .lamps_are_lit = hour >= 17 || hour < 8,
          .darkness = smooth_step(0.9F, 0.3F, brightness)};
}

}  // namespace overland
