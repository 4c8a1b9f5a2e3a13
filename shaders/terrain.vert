// Overland 1.2
// The ground and its water: geomorphing, and a chunk's coordinates.
#include "atmosphere.glsl"
#include "page.glsl"
#include "tone_map.glsl"

layout(location = 0) in float height;
layout(location = 1) in uint code;  // see GroundVertex

PER_CHUNK out float slot;
PER_CHUNK out float opacity;
flat out float per_span;
out vec2 layer_uv;
out vec3 position;
#if CENTROID
centroid out vec3 inner_position;
#endif
out vec2 across;  // 0 to 1 over the chunk
out vec2 map_uv;
out float extinction;
out vec4 haze;  // for prelit chunks: what the air adds to a displayed colour, and in alpha the share it leaves

// Neighbouring chunks may be drawn by different variants, and must still round alike.
invariant gl_Position;

// The vertex's samples from its chunk's first, and its share of the largest geomorph offset.
vec3 unpacked(float span) {
  int bits = int(code);
  float root = float((bits >> 24) - 63) / 63.0;
  vec3 on_shape = vec3(vec2(ivec2(bits >> 8 & 255, bits >> 16 & 255) * (int(span) >> cells_log)), root * abs(root));
  vec2 on_side = vec2(float(bits >> 8 & 1) * span, float(bits >> 10 & 0x1FFFFF) * float(max(int(span) >> 20, 1)));
  return bits >= 0 ? on_shape : vec3((bits & 512) == 0 ? on_side : on_side.yx, 0.0);
}

void main() {
  int index = int(code & 255u);
  vec4 chunk = chunks[3 * index];
  vec4 layers = chunks[3 * index + 1];
  vec2 morph_and_opacity = max(chunks[3 * index + 2].xz - chunks[3 * index + 2].yw * plan_age, 0.0);
  slot = float(index);
  opacity = morph_and_opacity.y;
  per_span = 1.0 / layers.w;
  vec3 local = unpacked(layers.w);
  vec2 vertex = min(chunk.xy + local.xy, chunk.zw);
  position = from_eye(vec3(vertex, height + local.z * morph_and_opacity.x));
#if CENTROID
  inner_position = position;
#endif
  across = (vertex - chunk.xy) * per_span;
  map_uv = (across * map_cells + 0.5) / map_side;
  layer_uv = (layers.xy + across * layers.z * vec2(1.0, aspect)) * vec2(1, -1);
#ifdef DETAIL
  layer_uv *= DETAIL_REPEATS;
#endif
  float distance = length(position);
  extinction = mean_extinction(position.z) * air_path(distance, position.z) / max(distance, 1e-6);
  // A straight line through what becomes of two greys.
  const float kDark = 0.3, kLight = 0.65;
  vec3 air = haze_colour(view_direction(position, distance));
  vec3 clear = transmitted(exp2(-distance * extinction), distance);
  vec3 dark = tone_map(mix(air, vec3(kDark * kDark), clear));
  float share = (tone_map(mix(air, vec3(kLight * kLight), clear)).g - dark.g) / (kLight - kDark);
  haze = vec4(dark - share * kDark, share);
  gl_Position = to_clip(position);
}
