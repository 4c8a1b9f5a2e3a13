// Reads a TextureArray. With PICTURES_ACROSS, each layer holds a square of pictures, and wrapping is done here.
uniform sampler2DArray pictures;

#ifdef PICTURES_ACROSS

float picture_side() { return float(textureSize(pictures, 0).x / PICTURES_ACROSS); }

vec4 picture_lod(vec2 uv, float picture, float lod) {
  int index = int(picture + 0.5);
  ivec3 place = ivec3(index, index / PICTURES_ACROSS, index / (PICTURES_ACROSS * PICTURES_ACROSS));
  // Half a texel of the coarser mip level keeps the neighbours out.
  float inset = min(0.5 * exp2(ceil(max(lod, 0.0))) / picture_side(), 0.5);
  vec2 at = (vec2(place.xy % PICTURES_ACROSS) + clamp(uv, inset, 1.0 - inset)) / float(PICTURES_ACROSS);
  return textureLod(pictures, vec3(at, place.z), lod);
}

float picture_level(vec2 uv) { return log2(max(length(dFdx(uv)), length(dFdy(uv))) * picture_side()); }
vec4 picture_clamped(vec2 uv, float picture) { return picture_lod(uv, picture, picture_level(uv)); }
vec4 picture_repeated(vec2 uv, float picture) { return picture_lod(fract(uv), picture, picture_level(uv)); }

#else

float picture_side() { return float(textureSize(pictures, 0).x); }
vec4 picture_lod(vec2 uv, float picture, float lod) { return textureLod(pictures, vec3(uv, picture), lod); }
// The texture's own wrapping is whichever of the two its user needs.
vec4 picture_clamped(vec2 uv, float picture) { return texture(pictures, vec3(uv, picture)); }
vec4 picture_repeated(vec2 uv, float picture) { return texture(pictures, vec3(uv, picture)); }

#endif
