// Overland 1.2
// A moon's disc, as a quad at the far plane.
#include "frame.glsl"

uniform vec4 moon;  // towards it, and its radius in radians
uniform float far_depth;

out vec2 disc;
out vec3 ray;

void main() {
  disc = 1.1 * (2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0);
  vec3 right = normalize(cross(moon.xyz, vec3(0.0, 0.788, 0.616)));  // the pole, at the latitude of daylight.cpp
  ray = moon.xyz + (right * disc.x + cross(right, moon.xyz) * disc.y) * moon.w;
  gl_Position = view_projection * vec4(ray, 0.0);
  gl_Position.z = far_depth * gl_Position.w;
}
