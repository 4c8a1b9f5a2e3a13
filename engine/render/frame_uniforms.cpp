#include "engine/render/frame_uniforms.h"

#include <cmath>
#include <numbers>

#include <glm/matrix.hpp>

#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr double kHalfVisibleMetres = 42'000;  ///< at the haze's floor, for red light
constexpr double kHazeScaleHeightMetres = 2400;
constexpr double kSkyScaleHeightMetres = 22'000;
constexpr double kWaveWrapMetres = 200 * std::numbers::pi;  ///< every wave in waves.glsl repeats after this
constexpr double kWavePeriodSeconds = 20 * std::numbers::pi;
constexpr double kFogHalvings = 5;  ///< of the light, over a limited view distance
constexpr glm::vec3 kVoidColour(0.035F, 0.042F, 0.05F);

glm::mat4 view_projection(const Camera& camera, const DepthRange& depth) {
  const glm::dvec2 half_size = glm::dvec2(camera.size) * camera.pixel_size(1) / 2.0;
  const glm::dvec4 ahead(camera.forward(), 0);
  const glm::dvec4 one(0, 0, 0, 1);
  const glm::dvec4 w = camera.orthographic_height ? one : ahead;
  const glm::dvec4 z = camera.orthographic_height ? one - ahead / depth.far : one * depth.near;
  return glm::transpose(glm::dmat4(glm::dvec4(camera.right() / half_size.x, 0),
                                   glm::dvec4(camera.up() / half_size.y, 0), depth.zero_to_one ? z : 2.0 * z - w, w));
}

}  // namespace

FrameUniforms frame_uniforms(const World& world, const Camera& camera, const DepthRange& depth, const Daylight& light,
                             std::optional<double> fog_distance, double seconds) {
  const glm::dvec3 eye = camera.pose.position;
  const glm::dvec2 eye_sample = glm::vec2(glm::round(world.layout.to_grid(eye)));
  const glm::dvec2 half_size = glm::dvec2(camera.size) * camera.pixel_size(1) / 2.0;
  const double altitude = eye.z - world.height_range().x;
  const auto thin_air =
      static_cast<float>(1 - std::exp(-std::max(altitude, 0.0) * world.metres_per_unit / kSkyScaleHeightMetres));
  const double haze =
      camera.orthographic_height ? 0 : world.metres_per_unit / kHalfVisibleMetres / (1 + 2.5 * thin_air);
  const glm::vec3 sea = to_vec3(world.sea_colour.value_or(Rgba{})) / 255.0F;
  return {
      .view_projection = view_projection(camera, depth),
      .eye_sample = eye_sample,
      .eye_offset = glm::dvec2(eye) - world.layout.to_world(eye_sample),
      .view_right = camera.right() * half_size.x,
      .eye_height = static_cast<float>(eye.z),
      .view_up = camera.up() * half_size.y,
      .spacing = static_cast<float>(world.layout.spacing),
      .view_forward = camera.forward(),
      .perspective = camera.orthographic_height ? 0.0F : 1.0F,
      .sun_direction = light.sun_direction,
      .haze_density = static_cast<float>(fog_distance ? kFogHalvings / *fog_distance : haze),
      .sun_light = light.sun_light * world.exposure,
      .haze_falloff = fog_distance ? 0 : static_cast<float>(world.metres_per_unit / kHazeScaleHeightMetres),
      .sky_light = light.sky_light * world.exposure,
      .eye_altitude = static_cast<float>(altitude),
      .horizon_colour = light.horizon,
      .beyond_drop = static_cast<float>(std::max(altitude, 1.0) * camera.exaggeration),
      .zenith_colour = light.zenith * (1 - 0.985F * thin_air),
      .thin_air = thin_air,
      .glow_colour = light.glow,
      .metres_per_unit = static_cast<float>(world.metres_per_unit),
      .beyond_colour = world.sea_colour ? sea * sea : kVoidColour / world.exposure,
      .seconds = static_cast<float>(std::fmod(seconds, kWavePeriodSeconds)),
      .wave_origin = glm::mod(glm::dvec2(eye) * world.metres_per_unit, kWaveWrapMetres),
      .exaggeration = static_cast<float>(camera.exaggeration),
      .shadow_reach = 0,
      .to_shadow = glm::mat4(1),
      .window_light = glm::mix(glm::vec3(0.03F, 0.091F, 0.122F), glm::vec3(0.64F, 0.326F, 0.031F), light.lamps),
      .lamps = light.lamps * saturate(1.5F - 3.0F * light.sky_light.g),
  };
}

}  // namespace overland
