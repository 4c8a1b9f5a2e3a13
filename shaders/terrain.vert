// Overland 1.2
// The ground and its water: geomorphing, and a chunk's coordinates.
#include "atmosphere.glsl"
#include "tone_map.glsl"

layout(location = 0) in vec3 vertex;  // sample x, sample y, height
layout(location = 1) in uint offset_and_slot;  // see GroundVertex

// Two for each slot of the page: its first sample, 1 / samples it spans, and morph; then the layers' coordinates at
// that sample, their repeats across it, and its opacity.
uniform vec4 chunks[2 * MOST_SLOTS];
uniform float map_side;  // in texels

// Not flat, so that these two travel in one vector with `map_uv`.
out float slot;
out float opacity;
flat out float per_span;
out vec2 layer_uv;
out vec3 position;
out vec2 across;  // 0 to 1 over the chunk
out vec2 map_uv;
out float extinction;
out vec4 haze;  // for prelit chunks: what the air adds to a displayed colour, and in alpha the share it leaves

// Neighbouring chunks may be drawn by different variants, and must still round alike.
invariant gl_Position;

void main() {
  int index = int(offset_and_slot & uint(SLOT_MASK));
  vec4 chunk = chunks[2 * index];
  vec4 look = chunks[2 * index + 1];
  slot = float(index);
  opacity = look.w;
  per_span = chunk.z;
  position = from_eye(vec3(vertex.xy, vertex.z + uintBitsToFloat(offset_and_slot & ~uint(SLOT_MASK)) * chunk.w));
  across = (vertex.xy - chunk.xy) * chunk.z;
  map_uv = (across * (map_side - 1.0) + 0.5) / map_side;
  layer_uv = (look.xy + across * look.z * vec2(1.0, aspect)) * vec2(1, -1);
#ifdef DETAIL
  layer_uv *= DETAIL_REPEATS;
#endif
  extinction = mean_extinction(position.z);
  float distance = length(position);
  // A straight line through what becomes of two greys.
  const float kDark = 0.3, kLight = 0.65;
  vec3 air = haze_colour(view_direction(position, distance));
  vec3 clear = transmitted(exp2(-distance * extinction));
  vec3 dark = tone_map(mix(air, vec3(kDark * kDark), clear));
  float share = (tone_map(mix(air, vec3(kLight * kLight), clear)).g - dark.g) / (kLight - kDark);
  haze = vec4(dark - share * kDark, share);
  gl_Position = view_projection * vec4(position, 1.0);
}
