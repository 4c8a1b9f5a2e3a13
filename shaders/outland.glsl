// Overland 1.2
// The land beyond the edge.
#include "atmosphere.glsl"

uniform vec4 map_layout;  // the spacing of its maps' samples, and how many lie before the world's first

// `place` counts from the world's south-west corner.
vec2 outland_uv(vec2 place, vec2 map_size) { return (place / map_layout.xy + map_layout.zw + 0.5) / map_size; }

// It changes slowly, so a software renderer finds it at the vertices.
Air outland_air(vec3 position) {
  float distance = length(position);
  return air_before(position / distance, distance, position.z);
}
