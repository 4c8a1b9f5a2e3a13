// Overland 1.2
// The ground's colour, by one of five materials: tiles, country, splatted layers, a detail texture, or none. Each starts
// from the chunk's baked colour and averages out to it.
#include "frame.glsl"
#include "baked_colour.glsl"
#include "texture_array.glsl"
#include "weather_noise.glsl"

#if defined(TILES)

uniform usampler2DArray tile_map;
uniform sampler2DArray tint_map;

flat in float per_span;

const uint kNoTile = uint(NO_TILE);
const float kWholeTileFootprint = 0.15;  // tiles to a pixel, up to which they do not fade; by eye

uint tile_at(vec2 cell, int layer) {
  return texelFetch(tile_map, ivec3(cell, int(slot + 0.5) * max(stack_depth, wall_layer + 1) + layer), 0).r;
}

// `within` runs east and south from the tile's north-west corner.
vec2 turned(uint tile, vec2 within) {
  vec2 uv = (tile & 1u) != 0u ? vec2(1.0 - within.y, within.x) : within;
  return (tile & 2u) != 0u ? 1.0 - uv : uv;
}

vec4 tile_texel(uint tile, vec2 within, float lod) { return array_lod(turned(tile, within), float(tile >> 2), lod); }

// `at` counts tiles from the chunk's south-west corner.
vec4 stack_texel(vec2 at, vec2 tiles, float lod) {
  vec2 cell = clamp(floor(at), vec2(0.0), tiles - 1.0);
  vec2 within = vec2(at.x - cell.x, 1.0 - (at.y - cell.y));
  vec4 colour = tile_texel(tile_at(cell, 0), within, lod);
#ifdef STACKED
  for (int layer = 1; layer < stack_depth; ++layer) {
    uint tile = tile_at(cell, layer);
    if (tile == kNoTile) break;
    vec4 over = tile_texel(tile, within, lod);
    colour.rgb = colour.rgb * (1.0 - over.a) + over.rgb;
  }
#endif
  return colour;
}

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  vec2 tiles = vec2(textureSize(tile_map, 0).xy);
  vec2 at = across * tiles;
  // The mip level comes from the unwrapped position; from the wrapped one it would draw lines between tiles.
  vec2 step_x = dFdx(at);
  vec2 step_y = dFdy(at);
#ifdef SHARP_AT_GRAZING
  // A GPU's own filter would stop at the tile's edge.
  Reads reads = reads_for(step_x, step_y, 14.0);
  float footprint = reads.width;
  float lod = log2(footprint * array_side()) - 0.3 * min(0.25 * float(reads.count) - 0.5, 1.0);
  vec4 colour = vec4(0.0);
  for (int i = 0; i < reads.count; ++i) colour += stack_texel(at + reads.first + reads.step * float(i), tiles, lod);
  colour /= float(reads.count);
#else
  float longer = max(dot(step_x, step_x), dot(step_y, step_y));
  float area = abs(step_x.x * step_y.y - step_x.y * step_y.x);
  float footprint = sqrt(sqrt(longer * area));  // in tiles: sharper than the long axis, calmer than the mean
  vec4 colour = stack_texel(at, tiles, log2(footprint * array_side()));
#endif
#ifdef STACKED
  // A wall's texture is laid on from whichever side it faces more, a tile wide and a tile high.
  float tile_size = spacing / (per_span * tiles.x);
  vec2 on_wall = vec2(abs(normal.x) > abs(normal.y) ? at.y : at.x, -(position.z / exaggeration + eye_height) / tile_size);
  float wall_lod = log2(sqrt(length(dFdx(position)) * length(dFdy(position))) / tile_size * array_side());
  uint wall = wall_layer > 0 ? tile_at(clamp(floor(at), vec2(0.0), tiles - 1.0), wall_layer) : kNoTile;
  vec3 face = array_lod(fract(on_wall), float(wall >> 2), wall_lod).rgb;
  colour.rgb = mix(colour.rgb, face, wall != kNoTile ? 1.0 - smoothstep(0.6, 0.72, normal.z + 0.25 * (colour.g - face.g)) : 0.0);
#endif
  colour.rgb *= texture(tint_map, vec3(map_uv, slot)).rgb * (255.0 / 128.0);
  return mix(colour, baked_colour(map_uv), smoothstep(kWholeTileFootprint, 1.0 / SMALLEST_TILE_PIXELS, footprint));
}

#elif defined(PACKED_DETAIL)

uniform sampler2D packed_detail;  // see packed_detail.h

in vec2 layer_uv;

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  vec2 step_x = dFdx(layer_uv);
  vec2 step_y = dFdy(layer_uv);
  float sideways = dot(step_x, step_x);
  float footprint = sqrt(max(sideways, dot(step_y, step_y))) * DETAIL_SIDE;
  // The side of the nearest mip level: the exponent's bits are the logarithm, rounded down.
  uint exponent = floatBitsToUint(clamp(1.41 * footprint, 1.0, DETAIL_SIDE)) & 0x7F800000u;
  float side = DETAIL_SIDE * uintBitsToFloat(0x7F000000u - exponent);
  vec2 at = min(fract(layer_uv - 0.5 / side), 0.99999) * side;
  vec4 around = texelFetch(packed_detail, ivec2(at.x + 2.0 * (DETAIL_SIDE - side), at.y), 0);
  vec2 columns = mix(around.xy, around.zw, fract(at.y));
  float detail = 2.0 * mix(columns.x, columns.y, fract(at.x));
  float faded = clamp(2.0 * SMALLEST_DETAIL_PIXELS * sqrt(sideways) - 1.0, 0.0, 1.0);
  return with_detail(texture(ground_maps, vec3(map_uv, colour_layer())), vec3(detail), faded);
}

#elif defined(COUNTRY)

#include "country.glsl"

#elif defined(LAYERS)

#include "layers.glsl"

#elif defined(DETAIL)

in vec2 layer_uv;

uniform vec4 layers[MAX_LAYERS];  // the first has the detail texture's mean colour and index

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  // A texture that is only a few pixels wide shows nothing but its repeats.
  float faded = clamp(2.0 * SMALLEST_DETAIL_PIXELS * length(dFdx(layer_uv)) - 1.0, 0.0, 1.0);
  return with_detail(baked_colour(map_uv), array_repeated(layer_uv, layers[0].w).rgb / layers[0].rgb, faded);
}

#else

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) { return baked_colour(map_uv); }

#endif
