// Overland 1.2
// An alpha-tested billboard.
#include "cut_out.glsl"
#include "texture_array.glsl"
#include "tone_map.glsl"

in vec3 texel;
flat in vec3 light;
flat in vec3 haze;

out vec4 pixel;

// Under a half, since mip levels thin leaves out; by eye.
const float kAlphaCutoff = 0.42;

void main() {
  vec4 colour = array_clamped(texel.xy, texel.z);  // premultiplied by alpha
  float coverage = cut_out(colour.a, kAlphaCutoff);
  pixel = vec4(write_colour(to_linear(colour.rgb / max(colour.a, 0.004)) * light + haze), coverage);
}
