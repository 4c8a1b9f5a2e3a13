// Overland 1.2
// Texture splatting: the material of weighted layers.
#include "frame.glsl"
#include "splatting.glsl"

// Where a pixel reads its textures: at two places, the second of which has a share.
struct Spot {
  vec2 uv;
  vec2 other_uv;
  float other_share;
  vec2 step_x;
  vec2 step_y;
};

#ifdef GENERATED

Spot spot_of(vec3 position, vec3 normal) {
#ifdef PRELIT
  normal = normalize(cross(dFdx(position), dFdy(position)));
#else
  normal = normalize(vec3(normal.xy * exaggeration, normal.z));
#endif
  // A cliff takes its texture from the side that it faces more.
  vec3 place = vec3(layer_uv, -(position.z + eye_height * exaggeration) * repeats_per_unit);
  vec3 step_x = dFdx(place);
  vec3 step_y = dFdy(place);
  vec2 rag = 0.04 * wobble(place.xy + place.z, 331.0);
  vec3 facing = abs(normal) + vec3(rag, 0.08);
  Spot spot = Spot(place.xy, place.xy, 0.0, step_x.xy, step_y.xy);
  if (facing.z < max(facing.x, facing.y)) {
    if (facing.x > facing.y) spot = Spot(place.yz, place.yz, 0.0, step_x.yz, step_y.yz);
    else spot = Spot(place.xz, place.xz, 0.0, step_x.xz, step_y.xz);
  }
  // Each of many ragged patches shifts the texture by its own amount.
  vec2 patch_at = spot.uv + 0.22 * wobble(spot.uv, 47.0) + 0.05 * wobble(spot.uv, 277.0);
  spot.uv += shift_of(patch_at);
#ifndef TWO_LAYERS
  // A second set of patches lies over the borders of the first.
  vec2 inside = 0.501 - abs(fract(patch_at) - 0.5);
  vec2 weights = vec2(inside.x * inside.y, (0.502 - inside.x) * (0.502 - inside.y));
  weights *= weights;
  spot.other_uv += shift_of(patch_at + 0.5).yx;
  spot.other_share = weights.y / (weights.x + weights.y);
#endif
  return spot;
}

vec4 texel_at(vec2 uv, Spot spot, float index) { return shifted_texel(uv, spot.step_x, spot.step_y, index); }

vec4 layer_texel(Spot spot, float index) {
#ifdef TWO_LAYERS
  return texel_at(spot.uv, spot, index);
#else
  return mix(texel_at(spot.uv, spot, index), texel_at(spot.other_uv, spot, index), spot.other_share);
#endif
}

const float kWholeDetailPixels = 50.0;  // to a repeat

#else

Spot spot_of(vec3 position, vec3 normal) { return Spot(layer_uv, layer_uv, 0.0, dFdx(layer_uv), dFdy(layer_uv)); }
vec4 layer_texel(Spot spot, float index) { return array_repeated(spot.uv, index); }

// A texture that is only a few pixels wide shows nothing but its repeats.
const float kWholeDetailPixels = 110.0;

#endif

vec4 ground_colour(vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  const float kNearlyBlack = 0.01;
  Spot spot = spot_of(position, normal);
  vec3 detail = vec3(kNearlyBlack);
  vec3 mean = vec3(kNearlyBlack);
  Weights weights = kUnread;
#ifdef TWO_LAYERS
  // Only the two strongest lend their detail, each by its lead over the third, so that none ever cuts in.
  vec3 top = vec3(0.0);
  vec4 first = layers[0];
  vec4 second = first;
  // A map at a time, since a software renderer would pay for the read in every turn of a single loop.
  for (int map = 0; 4 * map < layer_count - 1; ++map) {
    vec4 four = weight_map_at(map_uv, map);
    weights.rest -= dot(four, vec4(1.0));
    for (int i = 4 * map; i < min(4 * map + 4, layer_count - 1); ++i, four = four.yzwx) rank(four.x, layers[i], top, first, second);
  }
  rank(weights.rest, layers[layer_count - 1], top, first, second);
  top -= top.z;
  detail += top.x * layer_texel(spot, first.w).rgb + top.y * layer_texel(spot, second.w).rgb;
  mean += top.x * first.rgb + top.y * second.rgb;
#elif defined(INTERLOCKED)
  // Height blending: each texture has a height in alpha, and the higher wins.
  vec4 winners = vec4(1e-12);
  for (int i = 0; i < layer_count; ++i) {
    float weight = next_weight(weights, i, map_uv);
    if (weight == 0.0) continue;
    vec4 texel = layer_texel(spot, layers[i].w);
    float lead = weight * exp2(5.0 * texel.a);
    winners += lead * lead * lead * lead * vec4(texel.rgb, 1.0);
    mean += weight * layers[i].rgb;
  }
  // Close up, where the textures blur, the detail texture is laid over them.
  Spot fine = Spot(spot.uv, spot.uv, 0.0, 16.0 * spot.step_x, 16.0 * spot.step_y);
  detail += winners.rgb / winners.a * 2.0 * texel_at(16.0 * spot.uv, fine, DETAIL_TEXTURE).rgb;
#else
  for (int i = 0; i < layer_count; ++i) {
    float weight = next_weight(weights, i, map_uv);
#ifdef GENERATED
    if (weight == 0.0) continue;
#endif
    detail += weight * layer_texel(spot, layers[i].w).rgb;
    mean += weight * layers[i].rgb;
  }
#endif
  float faded = smoothstep(1.0 / kWholeDetailPixels, 1.0 / SMALLEST_REPEAT_PIXELS, sqrt(length(spot.step_x) * length(spot.step_y)));
  return with_detail(baked_colour(map_uv), detail / mean, faded);
}
