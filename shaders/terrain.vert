#include "atmosphere.glsl"

layout(location = 0) in vec3 vertex;  // sample x, sample y, height
layout(location = 1) in float lift;

uniform vec4 chunk;  // its first sample, 1 / samples it spans, texels across its maps
uniform float morph;

out vec3 position;
out vec2 across;  // 0 to 1 over the chunk
out vec2 map_uv;
out float extinction;
out vec4 haze;  // for prelit chunks: what the air adds to a displayed colour, and in alpha the share it leaves

// Neighbouring chunks may be drawn by different variants, and must still round alike.
invariant gl_Position;

void main() {
  position = from_eye(vec3(vertex.xy, vertex.z + lift * morph));
  across = (vertex.xy - chunk.xy) * chunk.z;
  map_uv = (across * (chunk.w - 1.0) + 0.5) / chunk.w;
  extinction = mean_extinction(position.z);
  float distance = length(position);
  // A straight line through what becomes of two greys.
  const float kDark = 0.3, kLight = 0.65;
  vec3 air = haze_colour(view_direction(position, distance));
  vec3 clear = transmitted(exp2(-distance * extinction));
  vec3 dark = to_display(mix(air, vec3(kDark * kDark), clear));
  float share = (to_display(mix(air, vec3(kLight * kLight), clear)).g - dark.g) / (kLight - kDark);
  haze = vec4(dark - share * kDark, share);
  gl_Position = view_projection * vec4(position, 1.0);
}
