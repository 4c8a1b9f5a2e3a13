// Overland 1.2
// Colour space and tone mapping.
#include "frame.glsl"

// Gamma 2 is close to sRGB and far cheaper.
vec3 to_linear(vec3 colour) { return colour * colour; }

// Highlights roll off above a knee instead of clipping, so that snow keeps its shape. The root is the gamma.
vec3 tone_map(vec3 colour) {
  vec3 over = max(colour - TONE_KNEE, 0.0);
  return sqrt(colour - over * over / (over + TONE_ROOM));
}

// What a shader writes for so much light. A linear frame is tone-mapped once, when it is finished.
vec3 write_colour(vec3 light) { return linear_frame > 0.0 ? light : tone_map(light); }

// What it writes for the screen to show `colour`. White would take endless light, and comes a little short.
vec3 write_display_colour(vec3 colour) {
  vec3 light = min(to_linear(colour), 0.95);
  vec3 over = max(light - TONE_KNEE, 0.0);
  return linear_frame > 0.0 ? light + over * over / (TONE_ROOM - over) : colour;
}
