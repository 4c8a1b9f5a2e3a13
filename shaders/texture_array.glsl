// Overland 1.2
// Reads a TextureArray. In an ATLAS each layer holds a square of textures, and wrapping is done here.
#include "frame.glsl"

uniform sampler2DArray textures;

#ifdef ATLAS

float array_side() { return float(textureSize(textures, 0).x / TEXTURES_ACROSS); }

vec4 array_lod(vec2 uv, float which, float lod) {
  int index = int(which + 0.5);
  ivec3 place = ivec3(index, index / TEXTURES_ACROSS, index / (TEXTURES_ACROSS * TEXTURES_ACROSS));
  // Half a texel of the coarser mip level keeps the neighbours out.
  float inset = min(0.5 * exp2(ceil(max(lod, 0.0))) / array_side(), 0.5);
  vec2 at = (vec2(place.xy % TEXTURES_ACROSS) + clamp(uv, inset, 1.0 - inset)) / float(TEXTURES_ACROSS);
  return textureLod(textures, vec3(at, place.z), lod);
}

float array_level(vec2 uv) { return 0.5 * rough_log2(max(dot(dFdx(uv), dFdx(uv)), dot(dFdy(uv), dFdy(uv))) * (array_side() * array_side())); }
vec4 array_clamped(vec2 uv, float which) { return array_lod(uv, which, array_level(uv)); }
vec4 array_repeated(vec2 uv, float which) { return array_lod(fract(uv), which, array_level(uv)); }

#else

float array_side() { return float(textureSize(textures, 0).x); }
vec4 array_lod(vec2 uv, float which, float lod) { return textureLod(textures, vec3(uv, which), lod); }
// The texture's own wrapping is whichever of the two its user needs.
vec4 array_clamped(vec2 uv, float which) { return texture(textures, vec3(uv, which)); }
vec4 array_repeated(vec2 uv, float which) { return texture(textures, vec3(uv, which)); }

#endif
