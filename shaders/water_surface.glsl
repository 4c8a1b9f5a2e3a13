// Overland 1.2
// Water's reflection of the sky (Fresnel) and of the sun (glitter).
#include "lighting.glsl"

vec3 mirrored_ray(vec3 direction, vec2 slope) {
  vec3 mirrored = reflect(direction, vec3(-slope, 1.0 - 0.5 * dot(slope, slope)));
  return vec3(mirrored.xy, abs(mirrored.z));
}

// Waves hide the lowest and palest sky.
vec3 mirrored_sky(vec3 mirrored) { return sky_colour(vec3(mirrored.xy, mirrored.z + 0.1)); }

// `waves` has a slope, and the variance of the slopes that are too fine to see. This is what the surface mirrors, and in
// alpha how much of it.
vec4 water_reflection(vec3 direction, vec3 waves, float sunlit) {
  vec3 mirrored = mirrored_ray(direction, waves.xy);
  float grazing = max(1.0 - mirrored.z, 0.0);
  // Schlick's approximation. Real water goes from 0.02 to 1, but waves hide its most grazing parts; by eye.
  const float kHeadOn = 0.03, kGrazingGain = 0.65;
  float fresnel = kHeadOn + kGrazingGain * grazing * grazing * grazing * grazing * grazing;
  // The sun glitters on the facets that have just the slope for it (Cox and Munk, 1954).
  vec3 halfway = sun_direction - direction;
  vec2 miss = halfway.xy / max(halfway.z, 0.02) + waves.xy;
  float facets = 1.0 / (1.0 + dot(miss, miss) / (4.0 * waves.z));
  facets *= facets;
  const float kGlitterGain = 0.13;  // by eye
  float glitter = facets * facets * sunlit * perspective * kGlitterGain / waves.z;
  return vec4(mirrored_sky(mirrored) + sun_light * glitter, fresnel);
}

// All water is lit here. Alpha is how much it mirrors.
vec4 light_water(vec3 albedo, vec3 direction, vec3 waves, float sunlit) {
  vec4 reflection = water_reflection(direction, waves, sunlit);
  reflection.a *= step(1e-5, albedo.g + albedo.b);  // black stands for an abyss
  return vec4(mix(shade(albedo, vec3(-1.3 * waves.xy, 1.0), sunlit), reflection.rgb, reflection.a), reflection.a);
}
