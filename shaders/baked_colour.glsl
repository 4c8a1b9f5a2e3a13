// Overland 1.2
// A chunk's baked colour map, and anisotropic filtering by hand for drivers whose own is missing or too slow.
uniform sampler2DArray colour_map;

in float slot;  // the chunk's place in the arrays of maps

// A pixel's footprint as a row of round reads, along the way in which it is stretched.
struct Reads {
  vec2 step;
  float count;
  float width;
};

Reads reads_for(vec2 step_x, vec2 step_y, float most) {
  vec2 along = dot(step_x, step_x) > dot(step_y, step_y) ? step_x : step_y;
  float longer = max(length(along), 1e-9);
  float shorter = abs(step_x.x * step_y.y - step_x.y * step_y.x) / longer;
  float width = max(shorter, longer / most);
  // Reads may leave narrow gaps. They span the same length however many they are, so that no line shows where one is added.
  float count = ceil(longer / width / 1.4);
  return Reads(along * (1.0 - width / longer) / max(count - 1.0, 1.0) * (1.0 - 0.5 / count), count, width);
}

vec4 baked_colour(vec2 map_uv) {
#if defined(SHARP_AT_GRAZING) && !defined(ANISOTROPIC)
  Reads reads = reads_for(dFdx(map_uv), dFdy(map_uv), 5.0);
  float lod = log2(reads.width * float(textureSize(colour_map, 0).x));
  vec4 sum = vec4(0.0);
  for (float i = 0.0; i < reads.count; ++i) sum += textureLod(colour_map, vec3(map_uv + reads.step * (i - 0.5 * reads.count + 0.5), slot), lod);
  return sum / reads.count;
#else
  return texture(colour_map, vec3(map_uv, slot));
#endif
}

// The baked colour times a detail whose mean is 1, as far as that has not `faded`. Open water takes none.
vec4 with_detail(vec4 baked, vec3 detail, float faded) {
#ifdef OPEN_WATER
  faded = max(faded, 1.0 - baked.a);
#endif
  return baked * vec4(mix(detail, vec3(1.0), faded), 1.0);
}
