#include "engine/render/frame/frame_uniforms.h"

#include <cmath>
#include <numbers>

#include <glm/matrix.hpp>

#include "engine/render/light/atmosphere.h"
#include "engine/render/light/weather_noise.h"
#include "engine/stream/apparent_size.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr double kHalfVisibleMetres = 34'000;  ///< at the haze's floor, for red light
constexpr double kHazeScaleHeightMetres = 2400;
constexpr double kSkyScaleHeightMetres = 22'000;
constexpr double kWaveWrapMetres = 200 * std::numbers::pi;  ///< every wave in waves.glsl repeats after this
constexpr double kWavePeriodSeconds = 20 * std::numbers::pi;
constexpr double kFogHalvings = 5;  ///< of the light, over a limited view distance
/// Of the real air, in front of the land: near the ground, and from above the clouds, where all of it would leave
/// little to read.
constexpr glm::vec2 kAirShare(1.0F, 0.3F);
constexpr glm::vec2 kCloudShade(0.62F, 1);  ///< the share of the sun that a cloud takes: a fair one, and a grey one
constexpr float kAloftMetres = 8300;
constexpr glm::dvec2 kCloudWind(9.6, 7.2);  ///< metres a second
// Linear, and by eye.
constexpr glm::vec3 kDayGlass(0.03F, 0.091F, 0.122F);
constexpr glm::vec3 kLitGlass(0.64F, 0.36F, 0.09F);
constexpr float kLitGlassGain = 4;  ///< in the dark, to which the eye has opened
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

/// By night the air gives too little blue back for what it takes, and far snow would turn orange.
glm::vec3 rayleigh_by(const Daylight& light) {
  return glm::mix(Atmosphere::kRayleigh, glm::vec3(Atmosphere::kRayleigh.g), light.stars);
}

/// From 0 on the ground to 1 in space.
float thinness_at(double metres) {
  return static_cast<float>(1 - std::exp(-std::max(metres, 0.0) / kSkyScaleHeightMetres));
}

/// The eye's place in the clouds' noise. A small world would otherwise lie in the shade of one cloud for good.
glm::vec2 cloud_origin(const World& world, const Camera& camera, const Ambience& weather) {
  const glm::dvec3 sun = weather.light.sun_direction;
  const glm::dvec2 clearing =
      world.layout.extent().centre() * world.metres_per_unit +
      glm::dvec2(sun) *
          (weather.conditions.gloom > 0 ? 0 : weather.conditions.cloud_base / (std::max(sun.z, 0.0) + 0.2));
  const glm::dvec2 metres = glm::dvec2(camera.pose.position) * world.metres_per_unit - kCloudWind * weather.seconds;
  // Clouds that are seen from above must not follow the sun.
  if (weather.conditions.shows_cloud_tops &&
      world.layout.extent().size().x * world.metres_per_unit > 3 * kCloudRepeatMetres)
    return glm::fract(metres / kCloudRepeatMetres);
  return glm::fract((metres - clearing) / kCloudRepeatMetres) + glm::dvec2(weather.clear_spot) +
         (weather.conditions.gloom > 0 ? 0.37 : 0);
}

/// The Mie layer turns into mist that lies in the valleys, and the Rayleigh layer takes over its haze. By eye.
void add_mist(const Conditions& now, float air, bool has_table, FrameUniforms& frame) {
  constexpr float kFogPerKm = 5.5F;
  constexpr float kFogHeightKm = 0.042F;
  constexpr float kFogDepthMetres = 25;
  const float km_per_unit = frame.metres_per_unit / 1000;
  // One layer cannot be both haze and a thin mist.
  const float mist = air > 0 && (has_table || now.mist == 1) ? now.mist : 0;
  const float settled = smooth_step(0, 0.3F, mist);
  frame.rayleigh += (now.murk + Atmosphere::kMie * settled) * air;
  frame.haze_density += 1.44F * now.murk * air;
  frame.mist = std::max(settled * (0.4F + 0.6F * mist), now.gloom);
  frame.mist_altitude = frame.eye_altitude - settled * (now.mist_floor + kFogDepthMetres) / frame.metres_per_unit;
  if (mist == 0) return;
  frame.air_falloffs.y =
      km_per_unit / (Atmosphere::kMieHeight * std::pow(kFogHeightKm / Atmosphere::kMieHeight, settled));
  frame.mie = glm::mix(frame.mie, kFogPerKm * km_per_unit * mist * mist * mist * mist, settled * settled * settled);
  frame.sky_veil = settled * frame.mie / frame.air_falloffs.y *
                   std::exp(-std::max(frame.mist_altitude, 0.0F) * frame.air_falloffs.y);
  frame.haze_density = has_table ? frame.haze_density : 1.44F * frame.mie;
  frame.haze_falloff = has_table ? frame.haze_falloff : frame.air_falloffs.y;
}

void add_weather(const Camera& camera, const Ambience& weather, float air, FrameUniforms& frame) {
  const Conditions& now = weather.conditions;
  const float metres = frame.eye_altitude * frame.metres_per_unit;
  frame.cloud_layer = {now.cloud_base, now.cloud_thickness, now.clear_below};
  frame.cloud_gloom = now.gloom * (1.25F - now.light);
  frame.cloud_tops = now.shows_cloud_tops ? 1 : 0;
  // A flat layer cannot be flown through.
  frame.cloud_fade = smooth_step(80, now.shows_cloud_tops ? 500 : 1200, std::abs(now.cloud_base - metres));
  if (weather.has_shadows && !camera.orthographic_height)
    frame.cloud_shade = glm::mix(kCloudShade.x, kCloudShade.y, std::min(1.2F * now.gloom, 1.0F)) *
                        (now.shows_cloud_tops ? 1 : smooth_step(1.5F * now.cloud_base, 0.9F * now.cloud_base, metres));
  frame.wetness = std::min(2 * now.rain, 1.0F);
  frame.snow_cover = now.snow_cover;
  frame.sun_shows = glm::dot(weather.light.sun, weather.light.sun_direction) > 0 ? 1 : 0;
  add_mist(now, air, weather.has_sky_table, frame);
  if (now.game_fog) frame.fog_line = glm::vec4(now.game_fog->end, 1, 0, 0) / (now.game_fog->end - now.game_fog->start);
  // The horizon lies where a ray just touches the paraboloid.
  const auto slope = static_cast<float>(2 * std::sqrt(camera.bend * frame.beyond_drop));
  frame.bend = static_cast<float>(camera.bend);
  frame.limb = slope * slope / 4;
  frame.dip = glm::vec2(slope, 1) / std::sqrt(1 + slope * slope);
}

}  // namespace

DepthRange depth_range_for(const World& world, const Camera& camera, bool zero_to_one) {
  constexpr double kTallestPropMetres = 50;
  // With only 24 bits the near plane has to keep as far off as it can.
  const double least_near_metres = zero_to_one ? 0.02 : 0.4;
  const double least_near = std::min(least_near_metres / world.metres_per_unit, world.layout.spacing / 8);
  const double over_summit = (camera.pose.position.z - world.highest) * camera.exaggeration;
  const double lowest = std::min(world.lowest, world.open_water ? world.open_water->level : world.lowest);
  return {std::max(least_near, (over_summit - kTallestPropMetres / world.metres_per_unit) / 4),
          camera.orthographic_height ? 2 * (camera.pose.position.z - lowest) * camera.exaggeration : 0, zero_to_one};
}

FrameUniforms jittered(FrameUniforms uniforms, glm::vec2 pixels, glm::ivec2 size) {
  const glm::vec2 shift = 2.0F * pixels / glm::vec2(size);
  glm::mat4 shear(1);
  shear[3] = glm::vec4(shift, 0, 1);
  uniforms.view_projection = shear * uniforms.view_projection;
  uniforms.view_forward -= (shift.x * uniforms.view_right + shift.y * uniforms.view_up) * uniforms.perspective;
  return uniforms;
}

double altitude_of(const World& world, const Camera& camera) { return camera.pose.position.z - world.height_range().x; }

double outland_reach(const World& world) {
  const glm::dvec2 size = world.layout.extent().size();
  return std::min((world.sea_colour ? 0.25 : 0.45) * std::max(size.x, size.y), std::min(size.x, size.y));
}

FrameUniforms frame_uniforms(const World& world, const Camera& camera, const DepthRange& depth,
                             const Ambience& weather) {
  const Daylight& light = weather.light;
  const SkyTable::Palette& sky = weather.sky.palette();
  const std::optional<double> fog = weather.fog_distance;
  const glm::dvec3 eye = camera.pose.position;
  const glm::dvec2 eye_sample = glm::vec2(glm::round(world.layout.to_grid(eye)));
  const glm::dvec2 half_size = glm::dvec2(camera.size) * camera.pixel_size(1) / 2.0;
  const double altitude = altitude_of(world, camera);
  const float thin_air = thinness_at(altitude * world.metres_per_unit);
  const double haze =
      camera.orthographic_height ? 0 : world.metres_per_unit / kHalfVisibleMetres / (1 + 2.5 * thin_air);
  const auto km_per_unit = static_cast<float>(world.metres_per_unit / 1000);
  const float aloft = smooth_step(0, kAloftMetres, static_cast<float>(altitude * world.metres_per_unit));
  const float air = camera.orthographic_height || fog ? 0 : km_per_unit * glm::mix(kAirShare.x, kAirShare.y, aloft);
  const glm::vec3 sea = to_vec3(world.sea_colour.value_or(Rgba{})) / 255.0F;
  FrameUniforms made{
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
      .haze_density = static_cast<float>(fog ? kFogHalvings / *fog : haze),
      .sun_light = light.sun_light * world.exposure,
      .haze_falloff = fog ? 0 : static_cast<float>(world.metres_per_unit / kHazeScaleHeightMetres),
      .sky_light = light.sky_light * world.exposure,
      .eye_altitude = static_cast<float>(altitude),
      .horizon_colour = sky.horizon,
      .beyond_drop = static_cast<float>(std::max(altitude, 1.0) * camera.exaggeration),
      .zenith_colour = sky.zenith,
      .thin_air = thin_air,
      .glow_colour = sky.glow,
      .metres_per_unit = static_cast<float>(world.metres_per_unit),
      .beyond_colour = world.sea_colour ? sea * sea : kVoidColour / world.exposure,
      .seconds = static_cast<float>(std::fmod(weather.seconds, kWavePeriodSeconds)),
      .wave_origin = glm::mod(glm::dvec2(eye) * world.metres_per_unit, kWaveWrapMetres),
      .exaggeration = static_cast<float>(camera.exaggeration),
      .shadow_reach = 0,
      .to_shadow = glm::mat4(1),
      .shadow_origins = glm::mat4(0),
      .window_light = light.lamps_are_lit ? kLitGlass * glm::mix(1.0F, kLitGlassGain, light.darkness) : kDayGlass,
      .lamps = light.lamps_are_lit ? light.darkness : 0,
      .nadir_colour = sky.below,
      .sky_depth = weather.sky.depth(),
      .rayleigh = rayleigh_by(light) * air,
      .mie = fog ? static_cast<float>(kFogHalvings / *fog) : Atmosphere::kMie * air,
      .air_falloffs = {km_per_unit / Atmosphere::kRayleighHeight, fog ? 0 : km_per_unit / Atmosphere::kMieHeight},
      .sun_side = glm::normalize(glm::vec2(light.sun)),
      .cloud_light = light.cloud_light,
      .cloud_shade = 0,
      .cloud_origin = cloud_origin(world, camera, weather),
      .world_size = world.layout.extent().size(),
      .outland_reach = static_cast<float>(world.goes_on_outside ? outland_reach(world) : 0),
      .stars = light.stars,
      .fog = fog ? 1.0F : 0.0F,
      .aspect = static_cast<float>(world.layout.aspect),
      .noise_origin = glm::mod((glm::dvec2(eye) - world.layout.origin) * world.metres_per_unit, kNoiseWrapMetres),
      .plan_age = 0,
      .soft_cut_outs = 0,
      .pixel_terms = pixel_size_terms(camera),
      .linear_frame = 0,
      .near_plane = static_cast<float>(depth.near),
  };
  add_weather(camera, weather, air, made);
  return made;
}

}  // namespace overland
