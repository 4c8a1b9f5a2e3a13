// Overland 1.2
// A chunk's baked colour map, and anisotropic filtering by hand for drivers whose own is missing or too slow.
#include "page.glsl"

uniform sampler2DArray ground_maps;

PER_CHUNK in float slot;  // the chunk's place in the arrays of maps

#ifdef PRELIT
float colour_layer() { return slot; }
#else
float colour_layer() { return 2.0 * slot; }  // the normal map is in the next
#endif

// A pixel's footprint as a row of round reads, along the way in which it is stretched.
struct Reads {
  vec2 first;  // from the pixel's middle
  vec2 step;
  int count;
  float width;
};

Reads reads_for(vec2 step_x, vec2 step_y, float most) {
  vec2 along = dot(step_x, step_x) > dot(step_y, step_y) ? step_x : step_y;
  float longer = max(length(along), 1e-9);
  float shorter = abs(step_x.x * step_y.y - step_x.y * step_y.x) / longer;
  float width = max(shorter, longer / most);
  // Reads may leave narrow gaps. They span the same length however many they are, so that no line shows where one is added.
  // The count is bounded as an integer, since a NaN would get past any float's bound and could hang a GPU.
  int whole = clamp(int(ceil(longer / width / 1.4)), 1, 16);
  float count = float(whole);
  vec2 step = along * (1.0 - width / longer) / max(count - 1.0, 1.0) * (1.0 - 0.5 / count);
  return Reads(step * (0.5 - 0.5 * count), step, whole, width);
}

vec4 baked_colour(vec2 map_uv) {
#if defined(SHARP_AT_GRAZING) && !defined(ANISOTROPIC) && defined(COUNTRY)
  // It is seldom minified here, and the layers' textures bring the sharpness.
  return textureLod(ground_maps, vec3(map_uv, colour_layer()), rough_log2(reads_for(dFdx(map_uv), dFdy(map_uv), 3.0).width * map_side));
#elif defined(SHARP_AT_GRAZING) && !defined(ANISOTROPIC)
  Reads reads = reads_for(dFdx(map_uv), dFdy(map_uv), 5.0);
  float lod = log2(reads.width * map_side);
  vec4 sum = vec4(0.0);
  for (int i = 0; i < reads.count; ++i) sum += textureLod(ground_maps, vec3(map_uv + reads.first + reads.step * float(i), colour_layer()), lod);
  return sum / float(reads.count);
#else
  return texture(ground_maps, vec3(map_uv, colour_layer()));
#endif
}

// The baked colour times a detail whose mean is 1, as far as that has not `faded`. Open water takes none.
vec4 with_detail(vec4 baked, vec3 detail, float faded) {
#ifdef OPEN_WATER
  faded = max(faded, 1.0 - baked.a);
#endif
  return baked * vec4(mix(detail, vec3(1.0), faded), 1.0);
}
