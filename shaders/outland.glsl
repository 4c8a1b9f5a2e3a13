#include "lighting.glsl"
#include "beyond.glsl"

uniform vec2 map_spacing;

// Where the world is sampled for a place outside it. Bending the image hides that it is one.
vec2 mirrored_uv(vec2 place, vec2 map_size) {
  vec2 wave = place / outland_reach;
  place += 0.2 * outland_reach * min(outside_share(place), 1.0) * (sin(wave.yx * 4.3) + 0.5 * sin(wave.yx * 11.0 + wave * 5.0));
  return ((world_size - abs(world_size - abs(place))) / map_spacing + 0.5) / map_size;
}
