// Overland 1.2
// The sky, or what lies under the horizon.
#include "sky.glsl"
#include "tone_map.glsl"

in vec3 ray;  // or its colour, if that is found PER_VERTEX
out vec4 pixel;

void main() {
#ifdef PER_VERTEX
  pixel = vec4(ray, 1.0);
#else
  pixel = vec4(write_colour(background(normalize(ray))), 1.0);
#ifdef BENT
  if (on_the_floor(normalize(ray)).a == 0.0) discard;
#endif
#endif
}
