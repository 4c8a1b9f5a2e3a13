// Overland 1.2
// What is known of a MapPage, whose chunks one call draws.
layout(std140) uniform Page {
  float map_cells;  // that a map spans
  float map_side;   // in texels
  int stack_depth;  // of tiles
  int wall_layer;   // 0 if there is none
  int cells_log;    // of `map_cells`, since a GPU may not divide exactly
  int weight_side;  // in texels; the same as `map_side`, or about half
  // Three for each slot: its first and last sample; the layers' coordinates at the first, their repeats across it, and
  // the samples that it spans; its largest geomorph offset and its opacity at the plan's start, each with its fall in a second.
  vec4 chunks[3 * MOST_SLOTS];
};

// A software renderer is quicker with plain varyings, which travel together in one vector.
#if CENTROID
#define PER_CHUNK flat
#else
#define PER_CHUNK
#endif

// A folded map has no texels for its middle row and column.
vec2 folded(vec2 map_uv) { return map_uv - clamp((map_uv - 0.5) * 64.0 + 0.25, 0.0, 1.0) * ((map_cells + 1.0 - map_side) / 128.0); }
