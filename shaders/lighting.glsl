#include "atmosphere.glsl"

// `sunlit` is 0 in shadow.
vec3 light_ground(vec3 albedo, vec3 normal, float sunlit) {
  return albedo * (sun_light * (max(dot(normal, sun_direction), 0.0) * sunlit) + sky_light * (0.6 + 0.4 * normal.z));
}
