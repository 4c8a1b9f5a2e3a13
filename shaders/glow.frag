// Overland 1.2
// Bloom by the dual filter (Bjorge, 2015): a step to half the size, or without SHRINKS back up to twice the size.
uniform sampler2D picture;
uniform float threshold;  // of the first step: less light than this does not glow
in vec2 uv;
out vec4 pixel;

vec3 beside(float x, float y) {
  const float kBrightest = 24.0;  // or one pixel of glitter would flash across the picture
  vec3 light = clamp(textureLod(picture, uv + vec2(x, y) / vec2(textureSize(picture, 0)), 0.0).rgb, 0.0, kBrightest);
  float peak = max(max(light.r, light.g), max(light.b, 1e-4));
  return light * max(1.0 - threshold / peak, 0.0);
}

void main() {
#ifdef SHRINKS
  pixel = vec4((4.0 * beside(0.0, 0.0) + beside(-1.0, -1.0) + beside(1.0, -1.0) + beside(-1.0, 1.0) + beside(1.0, 1.0)) / 8.0, 1.0);
#else
  const float kWiderShare = 0.62;  // by eye
  vec3 inner = beside(-0.5, -0.5) + beside(0.5, -0.5) + beside(-0.5, 0.5) + beside(0.5, 0.5);
  pixel = vec4((2.0 * inner + beside(-1.0, 0.0) + beside(1.0, 0.0) + beside(0.0, -1.0) + beside(0.0, 1.0)) / 12.0, kWiderShare);
#endif
}
