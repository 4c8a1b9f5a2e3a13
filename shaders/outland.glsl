// Overland 1.2
// The land beyond the edge: a bent mirror image of the world. Its bends and veils are by eye.
#include "beyond.glsl"

uniform vec2 map_spacing;

// Where the world is sampled for a place outside it. Bending the image hides that it is one.
vec2 mirrored_uv(vec2 place, vec2 map_size) {
  vec2 wave = place / outland_reach;
  place += 0.2 * outland_reach * min(outside_share(place), 1.0) * (sin(wave.yx * 4.3) + 0.5 * sin(wave.yx * 11.0 + wave * 5.0));
  return ((world_size - abs(world_size - abs(place))) / map_spacing + 0.5) / map_size;
}

// All that changes slowly over the land outside. A software renderer finds it at the vertices.
struct Outside {
  vec2 uv;
  vec3 air;   // added to the lit colour
  vec3 kept;  // of that colour
  float opacity;
};

Outside outside_at(vec3 position, vec2 map_size) {
  vec2 place = eye_place() + position.xy;
  float distance = length(position);
  vec3 direction = position / distance;
  float faded = faded_share(outside_share(place));
  float veil = max(0.5 * faded, 0.08 + 0.5 / (1.0 + distance / (12.0 * map_spacing.x)));
  vec3 clear = transmittance(distance, position.z);
  return Outside(mirrored_uv(place, map_size), mix(haze_colour(direction), faded_colour(direction) * veil, clear), clear * (1.0 - veil), 1.0 - faded);
}
