// Overland 1.2
// An impostor's pixel. See `Impostor` for its channels.
#include "cut_out.glsl"
#include "texture_array.glsl"
#ifndef DEPTH_ONLY
#include "foliage.glsl"
#include "weather_noise.glsl"
#endif

in vec4 disc_and_uv;
flat in vec2 layer_and_cutoff;
#ifdef BLENDS_VIEWS
in vec4 other_uvs;
flat in vec2 other_shares;
#endif
#ifdef FINE_FOLIAGE
flat in vec3 bulge;
#else
const vec3 bulge = vec3(0.0);
#endif
out vec4 pixel;

void main() {
  vec4 texel = array_clamped(disc_and_uv.zw, layer_and_cutoff.x);
#ifdef BLENDS_VIEWS
  texel += other_shares.x * (array_clamped(other_uvs.xy, layer_and_cutoff.x) - texel) + other_shares.y * (array_clamped(other_uvs.zw, layer_and_cutoff.x) - texel);
#endif
#if defined(BLENDS_VIEWS) && defined(CLOUDS)
  // Close by its texels would blur, so a noise gives it leaves again. It is as fine as they are, and by eye.
  vec2 leaves = textureLod(weather_noise, 0.9 * disc_and_uv.xy, 0.0).ba - 0.5;
  leaves *= clamp(1.6 - 55.0 * length(dFdx(disc_and_uv.xy)), 0.0, 1.0) * float(texel.r > IMPOSTOR_BLACK * texel.a);
  texel.r += 1.5 * leaves.x * (texel.r - IMPOSTOR_BLACK * texel.a);
  texel *= 1.0 + 2.0 * leaves.y * (1.0 - texel.a);
#endif
  float inside = 1.0 - dot(disc_and_uv.xy, disc_and_uv.xy);  // outside the disc lie other views
  pixel = vec4(0.0, 0.0, 0.0, cut_out(min(texel.a, 8.0 * inside + 0.4), layer_and_cutoff.y));
#ifndef DEPTH_ONLY
  vec3 look = texel.rgb / max(texel.a, 0.02);
  vec2 tilt = 2.0 * look.gb - 1.0;
  vec2 tones = max((look.r - IMPOSTOR_BLACK) / vec2(1.0 - IMPOSTOR_BLACK, -IMPOSTOR_BLACK), 0.0);
  pixel.rgb = foliage_colour(tones, vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 0.0))), bulge * sqrt(max(inside, 0.0)));
#endif
}
