// Overland 1.2
// Colour space and tone mapping. Light is added up in linear colour, and each shader maps its own result for the screen.

// Gamma 2 is close to sRGB and far cheaper.
vec3 to_linear(vec3 colour) { return colour * colour; }

// Highlights roll off above a knee instead of clipping, so that snow keeps its shape. The root is the gamma.
vec3 tone_map(vec3 colour) {
  vec3 over = max(colour - TONE_KNEE, 0.0);
  return sqrt(colour - over * over / (over + TONE_ROOM));
}
