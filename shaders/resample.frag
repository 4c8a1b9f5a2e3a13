// Overland 1.2
// Brings a picture to another size.
#include "tone_map.glsl"

uniform sampler2D picture;
uniform vec2 ratio;  // its texels to a pixel

in vec2 uv;

out vec4 pixel;

#if defined(SHRINKS)
// A box filter in linear light: each texel counts by the area that it shares with the pixel.
vec3 resampled() {
  vec2 low = floor(gl_FragCoord.xy) * ratio, high = low + ratio;
  ivec2 first = ivec2(low), last = min(min(ivec2(high - 1e-3), first + 8), textureSize(picture, 0) - 1);
  vec4 sum = vec4(0.0);
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) {
      vec2 shared_part = min(vec2(x, y) + 1.0, high) - max(vec2(x, y), low);
      sum += shared_part.x * shared_part.y * vec4(to_linear(texelFetch(picture, ivec2(x, y), 0).rgb), 1.0);
    }
  }
  return sqrt(sum.rgb / sum.a);
}
#elif defined(BICUBIC)
// Catmull-Rom from five bilinear reads, without the corners (Jimenez, "Filmic SMAA", 2016).
vec3 resampled() {
  vec2 size = vec2(textureSize(picture, 0));
  vec2 texel = floor(uv * size - 0.5) + 0.5;
  vec2 t = uv * size - texel;
  vec2 before = -0.5 * t * (1.0 - t) * (1.0 - t), after = -0.5 * t * t * (1.0 - t);
  vec2 inner = 1.0 - before - after;
  vec2 middle = (texel + t * (0.5 + t * (2.0 - 1.5 * t)) / inner) / size;
  vec2 low = (texel - 1.0) / size, high = (texel + 2.0) / size;
  vec4 arms = vec4(before.x, after.x, before.y, after.y) * inner.yyxx;
  vec3 sum = inner.x * inner.y * textureLod(picture, middle, 0.0).rgb +
             arms.x * textureLod(picture, vec2(low.x, middle.y), 0.0).rgb + arms.y * textureLod(picture, vec2(high.x, middle.y), 0.0).rgb +
             arms.z * textureLod(picture, vec2(middle.x, low.y), 0.0).rgb + arms.w * textureLod(picture, vec2(middle.x, high.y), 0.0).rgb;
  return sum / (inner.x * inner.y + dot(arms, vec4(1.0)));
}
#else
vec3 resampled() { return texture(picture, uv).rgb; }
#endif

void main() { pixel = vec4(resampled(), 1.0); }
