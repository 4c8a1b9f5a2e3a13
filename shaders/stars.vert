// Overland 1.2
// Stars as point sprites, placed by a hash of their number. Their brightness is by eye.
#include "clouds.glsl"
#include "frame.glsl"
#include "tone_map.glsl"

uniform float far_depth;
uniform float point_pixels;

out vec4 colour;

float chance(uint purpose) {
  uint bits = uint(gl_VertexID) * 0x9E3779B1u + purpose * 0x85EBCA77u;
  bits = (bits ^ bits >> 15) * 0x2C1B3C6Du;
  bits = (bits ^ bits >> 13) * 0x297A2D39u;
  return float(bits >> 8) / 16777216.0;
}

void main() {
  // A third of them crowd into a band. The whole sky turns about the pole, with the sun and the moon.
  float across = (2.0 * chance(0u) - 1.0) * (gl_VertexID % 3 == 0 ? 0.25 * chance(4u) : 1.0);
  float turn = 6.2832 * chance(1u);
  vec3 star = vec3(sqrt(1.0 - across * across) * vec2(cos(turn), sin(turn)), across);
  const vec3 kPole = vec3(0.0, 0.788, 0.616);  // at the latitude of daylight.cpp
  vec3 aside = normalize(cross(kPole, sun_direction));
  vec3 direction = mat3(cross(aside, kPole), 0.8 * kPole + 0.6 * aside, 0.8 * aside - 0.6 * kPole) * star;

  float brightness = 0.07 + 0.9 * pow(chance(2u), 14.0) + 0.15 * chance(2u);
  float shown = stars * (1.0 - fog) * smoothstep(0.0, 0.2 - 0.18 * thin_air, direction.z + dip.x) * exp(-3.0 * sky_veil);
  shown *= overcast_clearness() * (1.0 - cloud_cover_towards(direction));
  colour = vec4(mix(vec3(0.75, 0.85, 1.0), vec3(1.0, 0.9, 0.75), chance(3u)) * (brightness * shown), 0.0);
  // They are added to a sky of about this brightness, by eye.
  const vec3 kNightSky = vec3(0.12);
  colour.rgb = write_display_colour(kNightSky + colour.rgb) - write_display_colour(kNightSky);
  gl_Position = view_projection * vec4(direction, 0.0);
  gl_Position.z = far_depth * gl_Position.w;
  gl_PointSize = point_pixels * (0.9 + brightness);
}
