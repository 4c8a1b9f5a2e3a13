#include "atmosphere.glsl"

const float kLeastSky = 0.6;  // the share of the sky's light that an upright face gets

// `sunlit` is 0 in shadow.
vec3 light_ground(vec3 albedo, vec3 normal, float sunlit) {
  return albedo * (sun_light * (max(dot(normal, sun_direction), 0.0) * sunlit) + sky_light * mix(kLeastSky, 1.0, normal.z));
}
