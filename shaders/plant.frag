#include "frame.glsl"
#include "texture_array.glsl"

in vec3 texel;
flat in vec3 light;
flat in vec3 haze;

out vec4 pixel;

void main() {
  vec4 colour = picture_clamped(texel.xy, texel.z);  // premultiplied by alpha
  if (colour.a < 0.42) discard;
  pixel = vec4(tone_map(to_linear(colour.rgb / colour.a) * light + haze), 1.0);
}
