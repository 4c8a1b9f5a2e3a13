// Overland 1.2
// A tile of the land beyond the edge, displaced by a height map.
#include "outland.glsl"

uniform sampler2D height_map;
uniform vec4 areas[TILES_PER_DRAW];  // two corners, from the world's south-west one; the first is the farthest
uniform int cells;
uniform float far_depth;
uniform float lowest;

out vec3 position;
out vec2 map_uv;
#ifndef FINE_OUTLAND
out vec3 clear;
out vec3 haze;
#endif

// Each instance is a strip of triangles. Around a tile's cells runs a rim of no width.
void main() {
  vec4 area = areas[gl_InstanceID / (cells + 2)];
  int turned_over = int((area.x < area.z) == (area.y < area.w));  // so that all triangles run anticlockwise
  vec2 share = (vec2(gl_VertexID >> 1, gl_InstanceID % (cells + 2) + ((gl_VertexID & 1) ^ turned_over)) - 1.0) / float(cells);
  vec2 place = mix(area.xy, area.zw, clamp(share, 0.0, 1.0));
  float height = textureLod(height_map, outland_uv(place, vec2(textureSize(height_map, 0))), 0.0).r;
  // Towards the world the rim hangs down, or it would float in the sky over the valleys that it is too coarse for.
  if (all(lessThan(abs(mix(area.xy, area.zw, share) / world_size - 0.5), vec2(0.4999)))) height = lowest;
  // Tiles reach a little way under the world, so that no gap shows where its finer edge lies lower.
  vec2 inward = clamp(place, 2.0 * map_layout.xy, world_size - 2.0 * map_layout.xy);
  if (all(lessThan(abs(place / world_size - 0.5), vec2(0.50001)))) place = inward;
  map_uv = outland_uv(place, vec2(textureSize(height_map, 0)));
  position = vec3(place - eye_place(), (max(height, lowest) - eye_height) * exaggeration);
#ifndef FINE_OUTLAND
  Air air = outland_air(position);
  clear = air.clear;
  haze = air.haze;
#endif
  gl_Position = to_clip(position);
  gl_Position.z = far_depth * gl_Position.w;
}
