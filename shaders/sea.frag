// Overland 1.2
// Shades the open sea.
#include "open_water.glsl"
#include "tone_map.glsl"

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
  if (is_backdrop > opacity || on_sea.w < 0.0) discard;  // WebGL has no clip distance
  pixel = vec4(write_colour(open_water(to_linear(sea_colour), position, footprint).rgb), opacity);
}
