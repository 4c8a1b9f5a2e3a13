#include "frame.glsl"
#include "prop_shadows.glsl"

uniform int blend;  // ModelPart::Blend
uniform bool has_glass;
const int kCutOut = 1, kAdded = 3;

in vec4 lit;
#if defined(TEXTURED) || defined(PROP_SHADOWS)
flat in vec3 haze;
#endif
#ifdef TEXTURED
uniform sampler2DArray picture;
in vec3 uv;
#endif
#ifdef PROP_SHADOWS
in vec3 from_the_eye;
in vec3 outward;
in vec3 sun_share;
#endif

out vec4 pixel;  // premultiplied by alpha

void main() {
  vec4 colour = lit;
#ifdef PROP_SHADOWS
  colour.rgb -= sun_share * (1.0 - prop_sunlight(from_the_eye, outward));
#endif
#ifdef TEXTURED
  vec4 texel = texture(picture, uv);
  if (blend == kCutOut && texel.a < 0.5) discard;
  colour *= vec4(to_linear(texel.rgb), texel.a);
#endif
#if defined(TEXTURED) || defined(PROP_SHADOWS)
  if (has_glass) colour.rgb += window_light * (1.0 - colour.a);
  // Multisampling evaluates varyings outside their triangle too, where they may be negative.
  colour.rgb = tone_map(max(colour.rgb, 0.0) + (blend == kAdded ? vec3(0.0) : haze));
#endif
  float opacity = blend > kCutOut ? colour.a : 1.0;
  pixel = vec4(colour.rgb * opacity, blend == kAdded ? 0.0 : opacity);
}
