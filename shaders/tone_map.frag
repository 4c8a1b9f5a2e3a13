// Overland 1.2
// Finishes a linear frame: reflections, ambient occlusion and glow, and then the tone map.
#include "atmosphere.glsl"
#include "scene_depth.glsl"
#include "tone_map.glsl"
#ifdef REFLECTIONS
#include "reflections.glsl"
#else
uniform sampler2D picture;
#endif

uniform sampler2D occlusion;
uniform sampler2D glow;
uniform float noise_shift;
uniform float share;  // of the mean of a still's passes
in vec2 uv;
out vec4 pixel;

// A box blur of four by four texels that keeps to this pixel's surface. What the air adds is not occluded.
float occlusion_here() {
  float distance = distance_at(uv);
  ivec2 first = ivec2(gl_FragCoord.xy - 2.5) >> 1, last = textureSize(occlusion, 0) - 1;
  vec2 sum = vec2(1e-3);
  for (int i = 0; i < 16; ++i) {
    vec2 texel = texelFetch(occlusion, clamp(first + ivec2(i & 3, i >> 2), ivec2(0), last), 0).xy;
    sum += vec2(texel.x, 1.0) * max(1.0 - 7.0 * abs(texel.y - log2(distance)), 0.0);
  }
  return mix(1.0, sum.x / sum.y, exp2(-2.0 * distance * haze_density));
}

void main() {
  vec4 drawn = texelFetch(picture, ivec2(gl_FragCoord.xy), 0);
  vec3 light = clamp(drawn.rgb, 0.0, 1e4);
#ifdef REFLECTIONS
  light = max(light + reflection_at(position_at(uv), bend > 0.0 ? 0.0 : 1.0 - drawn.a, pixel_noise(noise_shift)), 0.0);
#endif
#ifdef AMBIENT_OCCLUSION
  light *= occlusion_here();
#endif
#ifdef GLOW
  const float kGlowGain = 0.5;  // by eye
  light += kGlowGain * textureLod(glow, uv, 0.0).rgb;
#endif
  // A little noise keeps a dusk from showing bands.
  pixel = vec4(tone_map(light) + (pixel_noise(0.0) - 0.5) * perspective / 255.0, 1.0) * share;
}
