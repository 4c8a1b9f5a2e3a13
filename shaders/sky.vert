#include "frame.glsl"

uniform float far_depth;

out vec3 ray;

// A strip of two triangles over the picture above the horizon, or below it. The camera never rolls.
void main() {
  float horizon = clamp(-view_forward.z / max(view_up.z * perspective, 1e-6), -1.0, 1.0);
#ifdef ABOVE
  vec2 rows = vec2(horizon, 1.0);
#else
  vec2 rows = vec2(-1.0, horizon);
#endif
  vec2 corner = vec2((gl_VertexID & 1) != 0 ? 1.0 : -1.0, gl_VertexID > 1 ? rows.y : rows.x);
  ray = view_forward + (corner.x * view_right + corner.y * view_up) * perspective;
  gl_Position = vec4(corner, far_depth, 1.0);
}
