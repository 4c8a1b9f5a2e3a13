// Overland 1.2
// Shades the open sea.
#include "tone_map.glsl"
#include "water_surface.glsl"
#include "waves.glsl"

uniform sampler2D inland_map;  // 1 where there is ground all around, 0 at its edge and beyond
uniform vec4 to_map;           // a scale and an offset, from the world's south-west corner
uniform vec3 sea_colour;
uniform float is_backdrop;

in vec4 on_sea;

out vec4 pixel;

void main() {
  vec3 position = on_sea.xyz / max(on_sea.w, 1e-5);
  float inland = textureLod(inland_map, (eye_place() + position.xy) * to_map.xy + to_map.zw, 0.0).r;
  // Over the ground's edge it gives way to the ground's own water. The backdrop fills in there, behind all ground.
  float opacity = is_backdrop > 0.0 ? step(1e-3, inland) : 1.0 - smoothstep(0.0, 0.4, inland);
  float footprint = wave_footprint(position);  // derivatives are undefined after a discard
  if (is_backdrop > opacity) discard;
  vec3 waves = waves_at(position, footprint);
  float distance = length(position);
  vec3 direction = view_direction(position, distance);
  float sunlit = cloud_sunlight(position);
  vec4 reflection = water_reflection(direction, waves, sunlit);
  vec3 colour = mix(light_ground(to_linear(sea_colour), vec3(-2.5 * waves.xy, 1.0), sunlit), reflection.rgb, reflection.a);
  colour = mix(haze_colour(direction), colour, transmittance(distance, position.z));
  pixel = vec4(write_colour(colour), opacity);
}
