// Overland 1.2
// A streak of rain, a flake of snow or a piece of lightning.
#include "tone_map.glsl"

in vec2 across;
flat in vec4 colour;
out vec4 pixel;

void main() { pixel = vec4(write_colour(colour.rgb), min(colour.a * max(1.0 - dot(across, across), 0.0), 1.0)); }
