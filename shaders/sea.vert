// Overland 1.2
// The open sea as one projected quad.
#include "frame.glsl"

uniform float level;
uniform float is_backdrop;
uniform float far_depth;

// Homogeneous, so that it runs in a straight line across the picture, also past the horizon.
out vec4 on_sea;

// The picture's four corners. Where their rays miss the sea, they lie beyond the far plane, which clips at the horizon.
void main() {
  vec2 corner = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0;
  vec3 aside = corner.x * view_right + corner.y * view_up;
  vec3 origin = aside * (1.0 - perspective);
  vec3 ray = view_forward + aside * perspective;
  float drop = origin.z - (level - eye_height) * exaggeration;
  on_sea = vec4(ray * drop - origin * ray.z, -ray.z);
  vec4 clip = view_projection * on_sea;
  gl_Position = vec4(corner, is_backdrop > 0.0 ? far_depth : clip.z / clip.w, 1.0);
  gl_ClipDistance[0] = on_sea.w;  // for the backdrop, whose depth does not end it at the horizon
}
