#include "atmosphere.glsl"

// `sunlit` is 0 in shadow.
vec3 light_ground(vec3 albedo, vec3 normal, float sunlit) {
  return albedo * (sun_light * (max(dot(normal, sun_direction), 0.0) * sunlit) + sky_light * (0.6 + 0.4 * normal.z));
}

vec3 light_water(vec3 albedo, vec3 direction, float sunlit) {
  vec3 mirrored = vec3(direction.xy, abs(direction.z));
  float grazing = 1.0 - mirrored.z;
  float fresnel = 0.02 + 0.6 * grazing * grazing * grazing * grazing * grazing;
  float glint = 1.0 / (1.0 + 120.0 * (1.0 - dot(mirrored, sun_direction)));
  vec3 reflected = sky_colour(vec3(mirrored.xy, mirrored.z + 0.12)) + sun_light * (6.0 * glint * glint * sunlit);
  return mix(light_ground(albedo, vec3(0.0, 0.0, 1.0), sunlit), reflected, fresnel);
}
