// Overland 1.2
// Rain and snow: quads in boxes around the eye, which repeat through the world. All sizes are in metres, and by eye.
#include "lighting.glsl"

uniform float snowfall;  // 0 for rain
uniform float strength;
uniform vec3 box_origin;  // the eye, wrapped after the largest box

out vec2 across;
flat out vec4 colour;

void main() {
  uint bits = uint(gl_InstanceID + 1) * 0x9E3779B1u;
  bits = (bits ^ bits >> 15) * 0x2C1B3C6Du;
  bits = (bits ^ bits >> 13) * 0x297A2D39u;
  vec3 chance = vec3(uvec3(bits, bits >> 11, bits >> 22) & 1023u) / 1024.0;
  float side = LARGEST_BOX_METRES / float(1 << gl_InstanceID % 3);
  // Each crosses its box a whole number of times before `seconds` wraps.
  const float kPeriod = 62.831853;
  vec3 speed = mix(vec3(2.4 * strength, 1.8 * strength, -9.0), vec3(0.9, 0.7, -1.3), snowfall) * (0.8 + 0.4 * fract(77.0 * chance.x));
  vec3 metres = (fract(chance + round(speed * kPeriod / side) * (seconds / kPeriod) - box_origin / side) - 0.5) * side;
  metres.xy += snowfall * 0.25 * sin(vec2(1.3, 1.7) * seconds + 60.0 * chance.zy);
  float distance = length(metres);
  float width = mix(0.0022, 0.011, snowfall), drawn = max(width, 0.7 * pixel_terms.y * distance);
  vec3 aside = normalize(cross(metres, speed)), along = mix(0.028 * speed, cross(aside, metres / distance) * drawn, snowfall);
  across = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0;
  gl_Position = view_projection * vec4((metres + aside * (drawn * across.x) + along * across.y) / metres_per_unit, 1.0);
  gl_Position.z = min(gl_Position.z, 0.999 * gl_Position.w);  // the near plane may be far off
  float opacity = mix(0.42, 1.6, snowfall) * sqrt(width / drawn) * smoothstep(0.3, 1.2, distance) * fade_out(0.35, 0.5, distance / side);
  colour = vec4(mix(0.5, 0.95, snowfall) * sky_light + 0.4 * haze_colour(metres / distance), opacity);
}
