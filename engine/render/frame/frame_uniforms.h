#pragma once

#include <glm/mat4x4.hpp>

#include "engine/render/light/sky_table.h"
#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

namespace overland {

/// Every noise that is laid on the ground repeats after this many metres, so positions in it can be wrapped.
constexpr double kNoiseWrapMetres = 19'200;

/// Reversed Z: depth is 1 at the near plane and 0 at the far one, and stored as floats. That keeps its relative
/// precision the same from a metre to the horizon.
struct DepthRange {
  double near = 1;
  double far = 0;            ///< only orthographic views have one
  bool zero_to_one = false;  ///< whether the driver clips to 0..1; without that, depth has only 24 bits

  /// The distance along the view axis that a stored depth stands for; 0 for the sky.
  [[nodiscard]] float distance(float depth) const {
    if (depth <= 0) return 0;
    return static_cast<float>(far > 0 ? far * (1.0 - depth) : near / depth);
  }
  /// In clip space, over w.
  [[nodiscard]] float far_plane() const { return zero_to_one ? 0.0F : -1.0F; }
};

DepthRange depth_range_for(const World& world, const Camera& camera, bool zero_to_one);

/// The uniform block of shaders/frame.glsl, which explains the fields.
struct FrameUniforms {
  glm::mat4 view_projection;
  glm::vec2 eye_sample;
  glm::vec2 eye_offset;
  glm::vec3 view_right;
  float eye_height;
  glm::vec3 view_up;
  float spacing;
  glm::vec3 view_forward;
  float perspective;
  glm::vec3 sun_direction;
  float haze_density;
  glm::vec3 sun_light;
  float haze_falloff;
  glm::vec3 sky_light;
  float eye_altitude;
  glm::vec3 horizon_colour;
  float beyond_drop;
  glm::vec3 zenith_colour;
  float thin_air;
  glm::vec3 glow_colour;
  float metres_per_unit;
  glm::vec3 beyond_colour;
  float seconds;
  glm::vec2 wave_origin;
  float exaggeration;
  float shadow_reach;
  glm::mat4 to_shadow;
  glm::mat4 shadow_origins;
  glm::vec3 window_light;
  float lamps;
  glm::vec3 nadir_colour;
  float sky_depth;
  glm::vec3 rayleigh;
  float mie;
  glm::vec2 air_falloffs;
  glm::vec2 sun_side;
  glm::vec3 cloud_light;
  float cloud_shade;
  glm::vec2 cloud_origin;
  glm::vec2 world_size;
  float outland_reach;
  float stars;
  float fog;
  float aspect;
  glm::vec2 noise_origin;
  float plan_age;
  float soft_cut_outs;
  glm::vec2 pixel_terms;
  float linear_frame;
  float near_plane;
  glm::vec3 cloud_layer{0};
  float cloud_gloom{0};
  float mist_altitude{0};
  float mist{0};
  float wetness{0};
  float snow_cover{0};
  float bend{0};
  float limb{0};
  glm::vec2 dip{0};
  float sky_veil{0};
  float cloud_tops{0};
  float sun_shows{0};
  float cloud_fade{0};
  glm::vec4 fog_line{1, 0, 0, 0};
};

/// What a frame's light and air are like.
struct Ambience {
  const Daylight& light;
  const Conditions& conditions;
  const SkyTable& sky;
  glm::vec2 clear_spot;  ///< of the clouds' noise. It is kept between the sun and the world's middle
  bool has_shadows;
  bool has_sky_table;
  std::optional<double> fog_distance;  ///< an even fog hides what is farther
  double seconds;                      ///< move the water and the clouds
};

FrameUniforms frame_uniforms(const World& world, const Camera& camera, const DepthRange& depth,
                             const Ambience& weather);

/// With the picture, which has that `size`, moved by a part of a pixel.
FrameUniforms jittered(FrameUniforms uniforms, glm::vec2 pixels, glm::ivec2 size);

/// In world units: how far the eye is above the thickest air.
double altitude_of(const World& world, const Camera& camera);
/// In world units: how far beyond the world's edge everything has faded.
double outland_reach(const World& world);

}  // namespace overland
