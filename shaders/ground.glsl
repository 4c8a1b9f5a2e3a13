// The ground's colour, by one of four materials. Each starts from the chunk's baked colour and averages out to it.
#include "pictures.glsl"

uniform sampler2DArray colour_map;

in float slot;  // the chunk's place in the arrays of maps

#if defined(TILES)

uniform usampler2DArray tile_map;
uniform sampler2DArray tint_map;
uniform int stack_depth;
uniform int wall_storey;  // 0 if there is none

flat in float per_span;

const uint kNoTile = 0xFFFFu;

uint tile_at(vec2 cell, int storey) {
  return texelFetch(tile_map, ivec3(cell, int(slot + 0.5) * max(stack_depth, wall_storey + 1) + storey), 0).r;
}

// `within` runs east and south from the tile's north-west corner.
vec2 turned(uint tile, vec2 within) {
  vec2 uv = (tile & 1u) != 0u ? vec2(1.0 - within.y, within.x) : within;
  return (tile & 2u) != 0u ? 1.0 - uv : uv;
}

vec4 tile_texel(uint tile, vec2 within, vec2 step_x, vec2 step_y, float lod) {
  bool quarter = (tile & 1u) != 0u;
  vec3 at = vec3(turned(tile, within), float(tile >> 2));
#ifdef ANISOTROPIC
  return textureGrad(pictures, at, quarter ? step_x.yx * vec2(-1, 1) : step_x, quarter ? step_y.yx * vec2(-1, 1) : step_y);
#else
  return picture_lod(at.xy, at.z, lod);
#endif
}

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  vec2 tiles = vec2(textureSize(tile_map, 0).xy);
  vec2 at = across * tiles;
  // The mip level comes from the unwrapped position; from the wrapped one it would draw lines between tiles.
  vec2 step_x = dFdx(at) * vec2(1, -1);
  vec2 step_y = dFdy(at) * vec2(1, -1);
  float longer = max(dot(step_x, step_x), dot(step_y, step_y));
  float area = abs(step_x.x * step_y.y - step_x.y * step_y.x);
  float footprint = sqrt(sqrt(longer * area));  // in tiles: sharper than the long axis, calmer than the mean
  float lod = log2(footprint * picture_side());

  vec2 cell = clamp(floor(at), vec2(0.0), tiles - 1.0);
  vec2 within = vec2(at.x - cell.x, 1.0 - (at.y - cell.y));
  vec4 colour = tile_texel(tile_at(cell, 0), within, step_x, step_y, lod);
#ifdef STACKED
  for (int storey = 1; storey < stack_depth; ++storey) {
    uint tile = tile_at(cell, storey);
    if (tile == kNoTile) break;
    vec4 over = tile_texel(tile, within, step_x, step_y, lod);
    colour.rgb = colour.rgb * (1.0 - over.a) + over.rgb;
  }
  // A wall's picture is laid on from whichever side it faces more, a tile wide and a tile high.
  float tile_size = spacing / (per_span * tiles.x);
  vec2 on_wall = vec2(abs(normal.x) > abs(normal.y) ? at.y : at.x, -(position.z / exaggeration + eye_height) / tile_size);
  float wall_lod = log2(sqrt(length(dFdx(position)) * length(dFdy(position))) / tile_size * picture_side());
  uint wall = wall_storey > 0 ? tile_at(cell, wall_storey) : kNoTile;
  vec3 face = picture_lod(fract(on_wall), float(wall >> 2), wall_lod).rgb;
  colour.rgb = mix(colour.rgb, face, wall != kNoTile ? 1.0 - smoothstep(0.6, 0.72, normal.z + 0.25 * (colour.g - face.g)) : 0.0);
#endif
  colour.rgb *= texture(tint_map, vec3(map_uv, slot)).rgb * (255.0 / 128.0);
  return mix(colour, texture(colour_map, vec3(map_uv, slot)), smoothstep(0.15, 0.4, footprint));
}

#elif defined(GRAIN) && defined(GRAIN_SIDE)

uniform sampler2D grain_map;  // see packed_grain.h

in vec2 layer_uv;

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  vec2 step_x = dFdx(layer_uv);
  vec2 step_y = dFdy(layer_uv);
  float sideways = dot(step_x, step_x);
  float footprint = sqrt(max(sideways, dot(step_y, step_y))) * GRAIN_SIDE;
  // The side of the nearest mip level: the exponent's bits are the logarithm, rounded down.
  uint exponent = floatBitsToUint(clamp(1.41 * footprint, 1.0, GRAIN_SIDE)) & 0x7F800000u;
  float side = GRAIN_SIDE * uintBitsToFloat(0x7F000000u - exponent);
  vec2 at = min(fract(layer_uv - 0.5 / side), 0.99999) * side;
  vec4 around = texelFetch(grain_map, ivec2(at.x + 2.0 * (GRAIN_SIDE - side), at.y), 0);
  vec2 columns = mix(around.xy, around.zw, fract(at.y));
  float grain = 2.0 * mix(columns.x, columns.y, fract(at.x));
  float faded = clamp(66.0 * sqrt(sideways) - 1.0, 0.0, 1.0);
  return texture(colour_map, vec3(map_uv, slot)) * vec4(vec3(mix(grain, 1.0, faded)), 1.0);
}

#elif defined(LAYERS) || defined(GRAIN)

in vec2 layer_uv;

uniform vec4 layers[12];  // mean colour and picture

#ifdef LAYERS
uniform sampler2DArray weight_maps;
uniform int layer_count;

// Of layers 4 * `map` and the three after it.
vec4 weights_at(vec2 map_uv, int map) {
  return textureLod(weight_maps, vec3(map_uv, slot * float((layer_count + 3) >> 2) + float(map)), 0.0);
}
#endif

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  const float kNearlyBlack = 0.01;
  vec2 uv = layer_uv;
#ifdef LAYERS
  vec3 detail = vec3(kNearlyBlack);
  vec3 mean = vec3(kNearlyBlack);
  vec4 weights = vec4(0.0);
#ifdef TWO_LAYERS
  // Only the two strongest lend their detail, each by its lead over the third, so that none ever cuts in.
  vec3 top = vec3(0.0);
  vec4 first = layers[0];
  vec4 second = first;
  for (int map = 0; 4 * map < layer_count; ++map) {
    weights = weights_at(map_uv, map);
    for (int i = 4 * map; i < min(4 * map + 4, layer_count); ++i, weights = weights.yzwx) {
      vec4 layer = layers[i];
      second = weights.x > top.x ? first : weights.x > top.y ? layer : second;
      first = weights.x > top.x ? layer : first;
      top = max(top, min(vec3(1.0, top.xy), weights.x));
    }
  }
  top -= top.z;
  detail += top.x * picture_repeated(uv, first.w).rgb + top.y * picture_repeated(uv, second.w).rgb;
  mean += top.x * first.rgb + top.y * second.rgb;
#else
  for (int i = 0; i < layer_count; ++i) {
    weights = (i & 3) == 0 ? weights_at(map_uv, i >> 2) : weights.yzwx;
    detail += weights.x * picture_repeated(uv, layers[i].w).rgb;
    mean += weights.x * layers[i].rgb;
  }
#endif
#else
  vec3 detail = picture_repeated(uv, layers[0].w).rgb;
  vec3 mean = layers[0].rgb;
#endif
  // A picture that is only a few pixels wide shows nothing but its repeats.
#ifdef LAYERS
  float faded = smoothstep(1.0 / 110.0, 1.0 / 12.0, sqrt(length(dFdx(uv)) * length(dFdy(uv))));
#else
  float faded = clamp(66.0 * length(dFdx(uv)) - 1.0, 0.0, 1.0);
#endif
  return texture(colour_map, vec3(map_uv, slot)) * vec4(mix(detail / mean, vec3(1.0), faded), 1.0);
}

#else

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  return texture(colour_map, vec3(map_uv, slot));
}

#endif
