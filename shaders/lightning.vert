// Overland 1.2
// A bolt of lightning and its branches, as strips that face the eye. Its shape is a sum of random zigzags; by eye.
#include "frame.glsl"

uniform vec4 strike;  // where it leaves the cloud, and how far it is down from there
uniform vec2 seed_and_brightness;

out vec2 across;
flat out vec4 colour;

vec2 chances(float index, float purpose) {
  uint bits = uint(index + 64.0 * purpose + 1.0) * 0x9E3779B1u + uint(seed_and_brightness.x) * 0x85EBCA77u;
  bits = (bits ^ bits >> 15) * 0x2C1B3C6Du;
  bits = (bits ^ bits >> 13) * 0x297A2D39u;
  return vec2(uvec2(bits >> 8, bits >> 20) & 4095u) / 4095.0 - 0.5;
}

vec3 channel(float down, float branch) {
  vec2 sum = vec2(0.0);
  for (float kinks = 4.0; kinks < 65.0; kinks *= 2.0)
    sum += mix(chances(floor(down * kinks), kinks + branch), chances(floor(down * kinks) + 1.0, kinks + branch), fract(down * kinks)) * pow(kinks, -0.75);
  return vec3(0.42 * sum, -down);
}

void main() {
  float branch = float(gl_InstanceID), share = float(gl_VertexID >> 1) / 64.0;
  float fork = floor(8.0 + 24.0 * (chances(0.0, 200.0 + branch).x + 0.5)) / 64.0;
  vec3 place = gl_InstanceID == 0 ? channel(share, 0.0)
                                  : channel(fork, 0.0) + 0.36 * (channel(share, branch) - channel(0.0, branch) + vec3(2.0 * share * chances(1.0, 200.0 + branch), 0.0));
  vec3 position = strike.xyz + place * strike.w;
  across = vec2(2.0 * float(gl_VertexID & 1) - 1.0, 0.0);
  position += normalize(view_right) * (across.x * max(pixel_terms.y * length(position), 0.0012 * strike.w) * (gl_InstanceID == 0 ? 1.3 : 0.8));
  gl_Position = to_clip(position);
  colour = vec4(vec3(5.0, 5.0, 7.0), seed_and_brightness.y * (gl_InstanceID == 0 ? 1.0 : 0.3 * (1.0 - share)));
}
