// Overland 1.2
// A moon with seas, craters and a phase. It is drawn over the sky, whose light it adds again. All is by eye.
#include "sky.glsl"
#include "tone_map.glsl"

uniform vec4 face;  // its colour, and the angle from full

in vec2 disc;
in vec3 ray;
out vec4 pixel;

vec3 chances(vec3 cell) {
  uvec3 bits = uvec3(ivec3(cell) + 999) * uvec3(0x9E3779B1u, 0x85EBCA77u, 0xC2B2AE3Du);
  uint mixed = (bits.x ^ bits.y ^ bits.z) * 0x2C1B3C6Du;
  mixed = (mixed ^ mixed >> 15) * 0x297A2D39u;
  return vec3(uvec3(mixed >> 8, mixed >> 16, mixed >> 24) & 255u) / 255.0;
}

float value_noise(vec3 at) {
  vec3 share = smoothstep(0.0, 1.0, fract(at));
  float sum = 0.0;
  for (int i = 0; i < 8; ++i) {
    vec3 corner = vec3(i & 1, i >> 1 & 1, i >> 2), weights = 1.0 - abs(corner - share);
    sum += weights.x * weights.y * weights.z * chances(floor(at) + corner).x;
  }
  return sum - 0.5;
}

void main() {
  vec3 direction = normalize(ray);
  vec3 normal = vec3(disc, sqrt(max(1.0 - dot(disc, disc), 0.0)));
  vec3 at = normal + 17.0 * face.g, tilt = vec3(0.0);
  float seas = 0.0;
  for (float size = 1.7; size < 30.0; size *= 2.3) {
    seas += value_noise(at * size) * pow(size, -0.6);
    vec3 crater = chances(floor(at * size * 1.5)), off = (fract(at * size * 1.5) - 0.3 - 0.4 * crater) / (0.12 + 0.2 * crater.x);
    tilt -= off * (0.3 * fade_out(0.75, 1.05, length(off)));
  }
  vec3 to_sun = vec3(sin(face.a), 0.15 * sin(face.a), cos(face.a));
  float lit = smoothstep(-0.04, 0.3, dot(normal + 0.3 * tilt, to_sun)) * (0.7 + 0.3 * dot(normal + tilt, to_sun));
  vec3 light = face.rgb * (0.55 + 0.45 * smoothstep(-0.2, 0.15, seas) + 0.5 * seas) * (lit + 0.012);
  float clearness = (1.0 - cloud_cover_towards(direction)) * (1.0 - fog_towards(direction)) * overcast_clearness();
  float inside = clamp((1.0 - length(disc)) / fwidth(length(disc)) + 0.5, 0.0, 1.0);
  light *= smoothstep(-0.01, 0.12, direction.z + dip.x) * mix(0.35, 1.0, stars);
  pixel = vec4(write_colour(sky_colour(vec3(direction.xy, direction.z + dip.x)) + light), inside * clearness);
}
