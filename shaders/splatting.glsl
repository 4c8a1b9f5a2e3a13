// Overland 1.2
// What the materials of weighted layers share: their weights, and textures that show no repeat.
#include "baked_colour.glsl"
#include "texture_array.glsl"

in vec2 layer_uv;

uniform vec4 layers[MAX_LAYERS];  // mean colour and texture
uniform sampler2DArray weight_maps;
uniform int layer_count;
uniform float repeats_per_unit;

// The layers' weights at a pixel, which are read in order. Four share a map, and the last has what the others leave.
struct Weights {
  vec4 waiting;
  float rest;
};

const Weights kUnread = Weights(vec4(0.0), 1.0);

vec4 weight_map_at(vec2 map_uv, int map) {
  vec2 uv = ((map_uv * map_side - 0.5) / (map_side - 1.0) * float(weight_side - 1) + 0.5) / float(weight_side);
  return textureLod(weight_maps, vec3(uv, slot * float((layer_count + 2) >> 2) + float(map)), 0.0);
}

float next_weight(inout Weights weights, int layer, vec2 map_uv) {
  if (layer == layer_count - 1) return max(weights.rest - 0.008, 0.0);  // filtering rounds
  weights.waiting = (layer & 3) != 0 ? weights.waiting.yzwx : weight_map_at(map_uv, layer >> 2);
  weights.rest -= weights.waiting.x;
  return weights.waiting.x;
}

// Keeps the three largest weights so far, and the layers of the first two.
void rank(float weight, vec4 layer, inout vec3 top, inout vec4 first, inout vec4 second) {
  second = weight > top.x ? first : weight > top.y ? layer : second;
  first = weight > top.x ? layer : first;
  top = max(top, min(vec3(1.0, top.xy), weight));
}

// Stochastic tiling. All that is made of `layer_uv` must repeat after LAYER_PERIOD, so waves come in whole numbers.
// Their counts and sizes are by eye.
vec2 wobble(vec2 uv, float waves) { return sin(uv.yx * (6.2831853 * waves / LAYER_PERIOD)); }

vec2 shift_of(vec2 patch_at) {
  uvec2 id = uvec2(mod(floor(patch_at), LAYER_PERIOD));
  uint bits = (id.x * 0x9E3779B1u ^ id.y * 0x85EBCA77u) * 0x2C1B3C6Du;
  return vec2(uvec2(bits >> 22, bits >> 12) & 1023u) / 1024.0;
}

#if defined(COUNTRY) && defined(SHARP_AT_GRAZING)
const float kSharpening = 0.25;  // mip levels; by eye
#else
const float kSharpening = 0.0;
#endif

// For coordinates that jump, whose own derivatives would be wrong.
vec4 shifted_texel(vec2 uv, vec2 step_x, vec2 step_y, float index) {
#ifdef ANISOTROPIC
  return textureGrad(textures, vec3(uv, index), step_x, step_y);
#else
  float longer = max(dot(step_x, step_x), dot(step_y, step_y));
  float area = abs(step_x.x * step_y.y - step_x.y * step_y.x);
  return array_lod(fract(uv), index, 0.25 * rough_log2(longer * area) + rough_log2(array_side()) - kSharpening);
#endif
}
