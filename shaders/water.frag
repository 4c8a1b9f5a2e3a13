// Overland 1.2
// Shades a chunk's see-through water.
#include "ground_air.glsl"
#include "open_water.glsl"
#include "page.glsl"
#include "tone_map.glsl"

uniform sampler2DArray water_map;

PER_CHUNK in float slot;
in vec2 map_uv;

out vec4 pixel;

void main() {
  vec4 water = texture(water_map, vec3(folded(map_uv), slot));
  vec4 lit = open_water(to_linear(water.rgb), inner_position, wave_footprint(position));
  pixel = vec4(write_colour(lit.rgb), mix(water.a, min(4.0 * water.a, 1.0), lit.a));
}
