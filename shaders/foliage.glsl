// Overland 1.2
// Lights a generated plant's pixel. Leaves scatter, so light wraps around a crown and shines through it. All by eye.
#include "prop_shadows.glsl"
#include "tone_map.glsl"

flat in vec4 leaves_and_snow;
flat in vec4 bark_and_backlight;
flat in vec3 to_sun;
flat in vec3 sunshine;
flat in vec3 skylight;
flat in vec3 haze;
#ifdef FINE_FOLIAGE
in vec3 shadow_place;
#else
in float vertex_sunlit;
#endif

// The tones are those of leaves and of bark, of which one is 0. `normal` is in the model's space. `depth` leads from
// the triangle to what the pixel shows.
vec3 foliage_colour(vec2 tones, vec3 normal, vec3 depth) {
  const vec3 kSnow = vec3(0.76, 0.78, 0.83), kThroughLeaves = vec3(0.9, 1.0, 0.35);
#ifdef FINE_FOLIAGE
  float sunlit = leaf_sunlight(shadow_place + depth, kFinestCascade);
#else
  float sunlit = clamp(vertex_sunlit, 0.0, 1.0);
#endif
  float tone = tones.x + tones.y;
  float snow = leaves_and_snow.a * smoothstep(0.68, 1.0, 0.55 * normal.z + 0.6 * tones.x + 0.35 * tones.y);
  vec3 albedo = to_linear(mix(tones.x * leaves_and_snow.rgb + tones.y * bark_and_backlight.rgb, kSnow * (0.55 + 0.45 * tone), snow));
  float facing = max(0.78 * dot(normal, to_sun) + 0.25, 0.0);
  vec3 direct = facing * sunlit + kThroughLeaves * (bark_and_backlight.a * tones.x * (0.15 + 0.6 * sunlit) + 0.07 * tones.x);
  return write_colour(albedo * (sunshine * direct + skylight * mix(LEAST_SKY, 1.0, normal.z)) + haze);
}
