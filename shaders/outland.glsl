// Overland 1.2
// The land beyond the edge.
#include "atmosphere.glsl"

uniform vec4 map_layout;  // the spacing of its maps' samples, and how many lie before the world's first

// `place` counts from the world's south-west corner.
vec2 outland_uv(vec2 place, vec2 map_size) { return (place / map_layout.xy + map_layout.zw + 0.5) / map_size; }

// What changes slowly over it. A software renderer finds that at the vertices.
struct Outside {
  vec3 air;   // added to the lit colour
  vec3 kept;  // of that colour
};

Outside outside_at(vec3 position) {
  float distance = length(position);
  vec3 clear = transmittance(distance, position.z);
  return Outside(haze_colour(position / distance) * (1.0 - clear), clear);
}
