// Overland 1.2
// A pixel of a tuft. See `paint_foliage` for the textures' channels.
#include "cut_out.glsl"
#include "texture_array.glsl"
#include "tone_map.glsl"

in vec2 uv;
flat in vec4 blossom_and_layer;  // the colour is over that of the blades
in vec3 lit;
flat in vec3 haze;
out vec4 pixel;

void main() {
  vec4 texel = array_clamped(uv, blossom_and_layer.w);
  float coverage = cut_out(kept_coverage(texel.a, uv * array_side()), 0.45);
  vec2 look = texel.rb / max(texel.a, 0.02);
  pixel = vec4(write_colour(max(lit, 0.0) * mix(vec3(1.0), blossom_and_layer.rgb, look.y) * (look.x * look.x) + haze), coverage);
}
