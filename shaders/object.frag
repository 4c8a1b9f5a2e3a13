// Overland 1.2
// A model's texture, shadows and way of blending.
#include "cut_out.glsl"
#include "frame.glsl"
#include "prop_shadows.glsl"
#include "tone_map.glsl"

uniform int blend;  // ModelPart::Blend
uniform bool has_glass;

in vec4 lit;
#if defined(TEXTURED) || defined(SHADOW_MAPS)
flat in vec3 haze;
#endif
#ifdef TEXTURED
uniform sampler2DArray textures;
in vec3 uv;
#endif
#ifdef SHADOW_MAPS
in vec3 from_the_eye;
in vec3 outward;
in vec3 sun_share;
#endif

out vec4 pixel;  // premultiplied by alpha

void main() {
  vec4 colour = lit;
  float coverage = 1.0;
#ifdef SHADOW_MAPS
  colour.rgb -= sun_share * (1.0 - prop_sunlight(from_the_eye, outward));
#endif
#ifdef TEXTURED
  vec4 texel = texture(textures, uv);
  if (blend == BLEND_CUT_OUT) coverage = cut_out(texel.a, 0.5);
  colour *= vec4(to_linear(texel.rgb), texel.a);
#endif
#if defined(TEXTURED) || defined(SHADOW_MAPS)
  if (has_glass) colour.rgb += window_light * (1.0 - colour.a);
  // Multisampling evaluates varyings outside their triangle too, where they may be negative.
  colour.rgb = write_colour(max(colour.rgb, 0.0) + (blend == BLEND_ADDED ? vec3(0.0) : haze));
#endif
  float opacity = blend > BLEND_CUT_OUT ? colour.a : 1.0;
  pixel = vec4(colour.rgb * opacity, blend == BLEND_ADDED ? 0.0 : opacity * coverage);
}
