#include "frame.glsl"

uniform float far_depth;

out vec3 ray;

// One triangle that covers the picture.
void main() {
  vec2 corner = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
  ray = view_forward + (corner.x * view_right + corner.y * view_up) * perspective;
  gl_Position = vec4(corner, far_depth, 1.0);
}
