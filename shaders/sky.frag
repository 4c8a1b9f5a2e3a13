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
  // A little noise keeps a dusk from showing bands.
  float dither = fract(dot(gl_FragCoord.xy, vec2(0.7549, 0.5698))) - 0.5;
  pixel = vec4(tone_map(background(normalize(ray))) + dither * perspective / 255.0, 1.0);
#endif
}
