#include "atmosphere.glsl"

layout(location = 0) in vec3 vertex;  // sample x, sample y, height
layout(location = 1) in float lift;

uniform vec4 chunk;  // its first sample, 1 / samples it spans, texels across its maps
uniform float morph;

out vec3 position;
out vec2 across;  // 0 to 1 over the chunk
out vec2 map_uv;
out float extinction;
out vec4 haze;  // its colour, and how clear the air is; only prelit chunks make do with this

// Neighbouring chunks may be drawn by different variants, and must still round alike.
invariant gl_Position;

void main() {
  position = from_eye(vec3(vertex.xy, vertex.z + lift * morph));
  across = (vertex.xy - chunk.xy) * chunk.z;
  map_uv = (across * (chunk.w - 1.0) + 0.5) / chunk.w;
  extinction = mean_extinction(position.z);
  float distance = length(position);
  haze = vec4(haze_colour(view_direction(position, distance)), exp2(-distance * extinction));
  gl_Position = view_projection * vec4(position, 1.0);
}
