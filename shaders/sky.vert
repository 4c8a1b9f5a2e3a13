// Overland 1.2
// A grid over a part of the picture, at the far plane.
#include "frame.glsl"
#ifdef PER_VERTEX
#include "sky.glsl"
#include "tone_map.glsl"
#endif

uniform float far_depth;
uniform vec4 area;  // two corners in the picture, the first at the horizon's side
uniform vec2 cells;
uniform vec4 roll;  // `area` is in a level picture, whose two axes lie so in the real one

out vec3 ray;

// Each instance is a strip of triangles. They are narrower towards the horizon, where the colour changes fastest.
void main() {
  vec2 share = vec2(gl_VertexID >> 1, gl_InstanceID + (gl_VertexID & 1)) / cells;
  vec2 corner = mix(area.xy, area.zw, vec2(share.x, share.y * share.y));
  corner = mat2(roll) * corner;
  ray = view_forward + (corner.x * view_right + corner.y * view_up) * perspective;
#ifdef PER_VERTEX
  ray = write_colour(background(normalize(ray)));
#endif
  gl_Position = vec4(corner, far_depth, 1.0);
}
