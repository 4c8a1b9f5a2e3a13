// Overland 1.2
// Generated ground. Of its layers the two strongest are height-blended, each from a coarse texture and a fine one with
// normal maps. Its water has a shore, a bed and a flow. Lengths are in metres, and all that are tuned are by eye.
#include "country_colours.glsl"
#include "frame.glsl"
#include "splatting.glsl"
#include "weather_noise.glsl"

uniform sampler2DArray shore_maps;  // see `Surface::shores`

struct Country {
  vec4 colour;  // alpha is 0 on water
  vec3 relief;  // to add to the normal
  vec3 ripples;  // a slope, and how much of the open sea's waves it has besides
  float flecks;  // of sun, which fall through gaps too small for the shadow maps
};

// Where a pixel reads the textures. Steep ground takes them from the side that it faces more.
struct Projection {
  vec2 uv;
  vec2 step_x;
  vec2 step_y;
  vec3 u_axis;
  vec3 v_axis;
};

Projection project(vec3 position, vec3 normal) {
  vec3 place = vec3(layer_uv, -(position.z + eye_height * exaggeration) * repeats_per_unit);
  vec3 facing = abs(normal) * vec3(1.0, 1.0, 0.74) + vec3(0.2 * abs(fract(5.25 * (place.yx + place.z)) - 0.5) - 0.05, 0.0);
  bool is_level = facing.z > max(facing.x, facing.y);
  vec3 u_axis = !is_level && facing.x > facing.y ? vec3(0, 1, 0) : vec3(1, 0, 0);
  vec3 v_axis = is_level ? vec3(0, 1, 0) : vec3(0, 0, 1);
  mat3x2 to_uv = transpose(mat2x3(u_axis, v_axis));
  const vec3 kToWorld = vec3(1, -1, -1);
  return Projection(to_uv * place, to_uv * dFdx(place), to_uv * dFdy(place), u_axis * kToWorld, v_axis * kToWorld);
}

#ifdef SHADOW_MAPS
const vec3 kLeafLitter = vec3(0.35, 0.29, 0.2);
#else
const vec3 kLeafLitter = vec3(0.19, 0.16, 0.11);  // with the shade of its trees
#endif

struct Blend {
  vec4 first;  // a layer's usual colour and its number, like the next
  vec4 second;
  vec2 leads;  // over the third, so that none ever cuts in
  vec3 excess;  // of the baked colour, for a variety of 1
};

Blend blend_at(vec2 map_uv, vec4 baked, vec4 shore) {
  vec4 low = weight_map_at(map_uv, 0), high = weight_map_at(map_uv, 1);
  float weights[9] = float[](low.x, low.y, low.z, low.w, high.x, high.y, high.z, high.w, 1.0 - dot(low + high, vec4(1.0)));
  Blend blend = Blend(vec4(0.0), vec4(0.0), vec2(0.0), vec3(0.0));
  vec3 top = vec3(0.0);
  for (int i = 0; i < 9; ++i) rank(weights[i], vec4(kLayerColours[i], i), top, blend.first, blend.second);
  blend.leads = top.xy - top.z + vec2(1e-4, 0.0);
  blend.excess = excess_of(baked, low, high, shore);
  return blend;
}

// A layer's colour, and in `tilt` its normal map. `aloft` is 0 where the eye sees under the trees, and 1 where their
// canopy has taken their place.
vec3 layer_colour(vec4 layer, vec3 excess, vec4 coarse, vec4 fine, float aloft, float rows, out vec2 tilt) {
  vec3 colour = max(layer.rgb + excess * variety(layer.w), 0.02);
  if (layer.w == WOOD_FLOOR) {
    colour = mix(mix(kLeafLitter, colour, 0.25 + 0.4 * coarse.a), colour, aloft);
    coarse = mix(vec4(0.5), coarse, 0.12 + 0.88 * aloft);
  }
  if (layer.w == CROPLAND) colour *= rows;
  tilt = 2.0 * (coarse.gb + fine.gb - 1.0);
  float warmth = (fine.a - 0.5) * (fine.r - 0.4) + 0.12 * (coarse.a - 0.5);
  return colour * (4.0 * coarse.r * fine.r) * (1.0 + variety(layer.w) * warmth * vec3(0.7, 0.15, -0.3));
}

// Furrows, and the tracks of a cart.
float row_tone(vec2 phasor, float pixel) {
  float metres = atan(phasor.y, phasor.x + 1e-6) * (ROW_CELLS * spacing / 6.2831853);
  vec2 pitches = ROW_CELLS * spacing / vec2(48.0, 6.0);
  vec2 waves = cos(6.2831853 * metres / pitches) * clamp(1.3 - 3.5 * pixel / pitches, 0.0, 1.0);
  return 1.0 + (0.09 * waves.x + 0.035 * waves.y) * smoothstep(0.8, 0.9, length(phasor));
}

// Turns the dry `ground` into a bed under water, and wets what lies just above.
void add_water(vec4 shore, vec3 body, float ragged, float pixel, Projection on, inout Country ground) {
  vec2 flow = 2.0 * shore.gb - 1.0;
  float is_sea = sea_share(shore);
  float swell = 0.9 * seconds + 5.0 * sin(6.2831853 * 9.0 / LAYER_PERIOD * (layer_uv.x + layer_uv.y));
  float metres = (2.0 * shore.r - 1.0) * SHORE_METRES;
  float out_at_sea = fade_out(-0.97 * SHORE_METRES, -0.6 * SHORE_METRES, metres);
  metres += 5.0 * ragged;
  float depth = -metres + is_sea * 0.9 * sin(swell);
  vec4 surface = vec4(0.5);
#ifndef TWO_LAYERS
  // A flow map: two copies drift, and each starts afresh while the other shows (Vlachos, 2010).
  const float kRepeats = 5.0, kCycleSeconds = 3.14159265 / 2.0, kDrift = 0.3;
  vec2 phases = fract(seconds / kCycleSeconds + vec2(0.0, 0.5));
  vec2 drift = flow * vec2(kDrift, -kDrift);
  surface = mix(shifted_texel(kRepeats * layer_uv - drift * phases.x, kRepeats * on.step_x, kRepeats * on.step_y, 2.0 * PAVING + 2.0),
                shifted_texel(kRepeats * layer_uv - drift * phases.y, kRepeats * on.step_x, kRepeats * on.step_y, 2.0 * PAVING + 2.0),
                abs(2.0 * phases.x - 1.0));
#endif
  // Breakers run in, each with a sharp front and a lace behind it; fast rivers have a little.
  float breaker = fract((swell - 0.75 * metres) / 6.2831853 + 0.5 * ragged);
  breaker = mix(smoothstep(0.0, 0.06, breaker) * (1.0 - breaker) * (1.0 - breaker), 0.42, min(pixel, 1.0));
  float froth = is_sea * (1.0 - out_at_sea) * (1.5 * breaker * fade_out(3.0, 14.0, depth) + 0.6 * fade_out(0.0, 1.0, depth)) + 0.42 * smoothstep(0.85, 1.0, length(flow));
  float foam = smoothstep(0.0, 0.45, froth * (0.3 + 1.6 * surface.r) - 0.42) * 0.85;
  float murk = max(1.0 - exp2(-max(depth, 0.0) * mix(0.55, 0.22, is_sea)), out_at_sea);
  vec3 dry = ground.colour.rgb * (1.0 - 0.24 * fade_out(0.3 + 1.4 * is_sea, 0.8 + 2.6 * is_sea, metres));
  vec3 water = mix(mix(dry * vec3(0.85, 0.92, 0.88), body, murk), vec3(0.86), foam);
  float wet = max(smoothstep(0.0, 0.15 + pixel, depth), out_at_sea);
  ground.colour = vec4(mix(dry, water, wet), 1.0 - wet * (1.0 - foam));
  ground.relief *= 1.0 - wet;
  ground.ripples = vec3((surface.gb - 0.5) * vec2(0.5, -0.5) * length(flow), mix(0.3, 1.0, is_sea));
}

Country country_at(vec3 position, vec3 normal, vec2 map_uv) {
  vec4 baked = baked_colour(map_uv);
#if defined(OPEN_WATER) || !defined(TWO_LAYERS)
  vec4 shore = textureLod(shore_maps, vec3(map_uv, slot), 0.0);
#else
  const vec4 shore = vec4(1.0);
#endif
  Blend blend = blend_at(map_uv, baked, shore);
  Projection on = project(position, normal);
  float pixel = pixel_terms.x + pixel_terms.y * length(position);

  // Each ragged patch shifts the coarse textures, and on level ground turns them too.
#ifdef TWO_LAYERS
  vec2 shift = shift_of(on.uv + 0.9 * abs(fract(on.uv.yx * 1.25) - 0.5));
#else
  vec2 rag = wobble(on.uv, 47.0) + 0.2 * wobble(on.uv, 277.0);
  vec2 shift = shift_of(on.uv + 0.2 * rag);
#endif
  float sine = (shift.x - shift.y) * on.v_axis.y * 0.7;
  mat2 turn = mat2(sqrt(1.0 - sine * sine), sine, -sine, sqrt(1.0 - sine * sine));
  vec2 coarse_uv = turn * mod(on.uv, LAYER_PERIOD) + shift;
  vec4 first = shifted_texel(coarse_uv, turn * on.step_x, turn * on.step_y, 2.0 * blend.first.w);
  first.gb = (first.gb - 0.5) * turn + 0.5;
#ifdef TWO_LAYERS
  vec4 second = first;  // the strongest lends its textures to both
#else
  vec4 second = shifted_texel(coarse_uv, turn * on.step_x, turn * on.step_y, 2.0 * blend.second.w);
  second.gb = (second.gb - 0.5) * turn + 0.5;
#endif
  vec2 heights = vec2(first.a, second.a) - 0.5;
#ifndef TWO_LAYERS
  heights *= vec2(blend.first.w == WOOD_FLOOR ? 0.4 : 1.0, blend.second.w == WOOD_FLOOR ? 0.4 : 1.0);
  // Rock has its coarse texture again at a quarter of the scale, for the shape of whole crags. Turf holds on their ledges.
  const float kCragScale = 0.25;
  vec4 crag = shifted_texel(kCragScale * on.uv + 0.02 * rag + 0.15 * wobble(on.uv, 5.0), kCragScale * on.step_x, kCragScale * on.step_y, 2.0 * BEDROCK);
  vec2 is_rock = vec2(equal(vec2(blend.first.w, blend.second.w), vec2(BEDROCK)));
  heights += is_rock * 1.3 * (crag.b - 0.5) * -on.v_axis.z;
  first.rgb += is_rock.x * (crag.rgb - 0.5) * vec3(0.7, 1.0, 1.0);
  second.rgb += is_rock.y * (crag.rgb - 0.5) * vec3(0.7, 1.0, 1.0);
#endif
  float lead = log2(blend.leads.x / max(blend.leads.y, 1e-5)) + 5.0 * (heights.x - heights.y);

  vec2 laid_uv = FINE_REPEATS * on.uv, fine_x = FINE_REPEATS * on.step_x, fine_y = FINE_REPEATS * on.step_y;
#ifdef TWO_LAYERS
  vec4 first_fine = shifted_texel(laid_uv, fine_x, fine_y, 2.0 * blend.first.w + 1.0), second_fine = first_fine;
#else
  vec2 fine_uv = laid_uv + shift_of(laid_uv + 0.25 * wobble(laid_uv, 47.0));  // but paving keeps its courses
  vec4 first_fine = shifted_texel(blend.first.w == PAVING ? laid_uv : fine_uv, fine_x, fine_y, 2.0 * blend.first.w + 1.0);
  vec4 second_fine = shifted_texel(blend.second.w == PAVING ? laid_uv : fine_uv, fine_x, fine_y, 2.0 * blend.second.w + 1.0);
#endif
  float long_pixel = max(length(on.step_x), length(on.step_y)) / repeats_per_unit * metres_per_unit;
  float share = clamp(0.5 + (lead + 1.2 * (first_fine.a - second_fine.a)) / (0.3 + 0.7 * long_pixel), 0.0, 1.0);

  float aloft = smoothstep(0.13, 0.83, pixel * metres_per_unit);
#ifdef TWO_LAYERS
  const float rows = 1.0;
#else
  float rows = row_tone(2.0 * shore.gb - 1.0, long_pixel);
#endif
  vec2 first_tilt, second_tilt;
  vec3 colour = mix(layer_colour(blend.second, blend.excess, second, second_fine, aloft, rows, second_tilt),
                    layer_colour(blend.first, blend.excess, first, first_fine, aloft, rows, first_tilt), share);
  vec2 tilt = mix(second_tilt, first_tilt, share);
  Country ground = Country(vec4(colour, 1.0), on.u_axis * tilt.x + on.v_axis * tilt.y, vec3(0.0), 0.0);
#if defined(SHADOW_MAPS) && defined(CLOUDS)
  float under_trees = mix(float(blend.second.w == WOOD_FLOOR), float(blend.first.w == WOOD_FLOOR), share) * (1.0 - aloft);
  ground.flecks = under_trees * (0.07 + 0.75 * smoothstep(0.56, 0.68, texture(weather_noise, 2.0 * layer_uv).g));
#endif
#ifdef OPEN_WATER
  add_water(shore, max(usual_water(shore) + kWaterVariety * blend.excess, 0.02), mix(heights.y, heights.x, share), long_pixel, on, ground);
#endif

  float faded = smoothstep(0.55 * LARGEST_COUNTRY_PIXEL, LARGEST_COUNTRY_PIXEL, pixel / spacing);
  return Country(mix(ground.colour, baked, faded), ground.relief * (1.0 - faded), mix(ground.ripples, vec3(0.0, 0.0, 1.0), faded), ground.flecks);
}
