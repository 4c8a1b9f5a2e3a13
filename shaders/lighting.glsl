#include "atmosphere.glsl"
#include "clouds.glsl"

const float kLeastSky = 0.6;  // the share of the sky's light that an upright face gets

// On a wall, `metres` above a foot that has `lamplight`.
vec3 lamp_light(float lamplight, float metres) {
  return vec3(2.2, 1.35, 0.55) * (lamps * lamplight * lamplight * clamp(1.0 - metres / 12.0, 0.0, 1.0));
}

// `sunlit` is 0 in shadow.
vec3 light_ground(vec3 albedo, vec3 normal, float sunlit) {
#ifdef FINE_AIR
  albedo = mix(albedo, vec3(dot(albedo, vec3(0.25, 0.6, 0.15))), 0.5 * stars);  // the eye loses colour in the dark
#endif
  return albedo * (sun_light * (max(dot(normal, sun_direction), 0.0) * sunlit) + sky_light * mix(kLeastSky, 1.0, normal.z));
}
