// Overland 1.2
// A pixel of a plant's mesh. See `paint_foliage` for the textures' channels.
#include "cut_out.glsl"
#include "foliage.glsl"
#include "texture_array.glsl"

in vec4 normal_and_tone;
in vec2 uv;
flat in vec2 layer_and_cutoff;
out vec4 pixel;

void main() {
  vec4 texel = array_repeated(uv, layer_and_cutoff.x);
  // A card that is seen from its edge would be a smear, so it erodes. Solids have an alpha of 1 and a low layer.
  vec2 step_x = dFdx(uv), step_y = dFdy(uv);
  float facing = abs(step_x.x * step_y.y - step_x.y * step_y.x) / (dot(step_x, step_x) + dot(step_y, step_y) + 1e-12);
  float edge_on = layer_and_cutoff.x > 1.5 ? clamp(1.0 - 4.5 * facing, 0.0, 1.0) : 0.0;
  float coverage = cut_out(kept_coverage(texel.a, uv * array_side()), layer_and_cutoff.y + edge_on);
  vec2 look = texel.rg / max(texel.a, 0.02);
  pixel = vec4(foliage_colour(look.r * clamp(normal_and_tone.w, 0.0, 1.0) * vec2(1.0 - look.g, look.g), normalize(normal_and_tone.xyz), vec3(0.0)), coverage);
}
