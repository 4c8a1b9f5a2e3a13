#include "atmosphere.glsl"

layout(location = 0) in vec3 vertex;  // sample x, sample y, height

uniform vec4 chunk;  // its first sample, 1 / samples it spans, texels across its maps

out vec3 position;
out vec2 across;  // 0 to 1 over the chunk
out float extinction;

// Neighbouring chunks may be drawn by different variants, and must still round alike.
invariant gl_Position;

void main() {
  position = from_eye(vertex);
  across = (vertex.xy - chunk.xy) * chunk.z;
  extinction = mean_extinction(position.z);
  gl_Position = view_projection * vec4(position, 1.0);
}
