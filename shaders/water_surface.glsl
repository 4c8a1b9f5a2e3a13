#include "lighting.glsl"

// What the surface mirrors, and in alpha how much of it.
vec4 water_reflection(vec3 direction, vec2 slope, float sunlit) {
  vec3 mirrored = reflect(direction, vec3(-slope, 1.0 - 0.5 * dot(slope, slope)));
  mirrored.z = abs(mirrored.z);
  float grazing = max(1.0 - mirrored.z, 0.0);
  float fresnel = 0.03 + 0.65 * grazing * grazing * grazing * grazing * grazing;
  float glint = 1.0 / (1.0 + 140.0 * max(1.0 - dot(mirrored, sun_direction), 0.0));
  return vec4(sky_colour(vec3(mirrored.xy, mirrored.z + 0.08)) + sun_light * (6.0 * glint * glint * sunlit), fresnel);
}

vec3 light_water(vec3 albedo, vec3 direction, vec2 slope, float sunlit) {
  vec4 reflection = water_reflection(direction, slope, sunlit);
  return mix(light_ground(albedo, vec3(-2.0 * slope, 1.0), sunlit), reflection.rgb, reflection.a);
}
