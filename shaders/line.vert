// Overland 1.2
// Coloured lines.
#include "frame.glsl"
#include "tone_map.glsl"

layout(location = 0) in vec3 vertex;
layout(location = 1) in vec4 vertex_colour;

out vec4 colour;

void main() {
  // Drawn a little nearer than it is, or the ground that it lies on would hide half of it.
  vec3 position = from_eye(vertex);
  position -= perspective > 0.0 ? position * 0.015 : view_forward * (0.01 * length(view_up));
  gl_Position = to_clip(position);
  colour = vec4(write_display_colour(vertex_colour.rgb), vertex_colour.a);
}
