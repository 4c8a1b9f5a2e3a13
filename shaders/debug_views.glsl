// Overland 1.2
// The debug views. Their colours match the legends in engine/render/debug/views.cpp.
#include "ground.glsl"

uniform int view;
uniform vec4 view_values;  // what they mean goes by the view
uniform sampler2D view_map;

float sampled_height(vec2 across) { return textureLod(view_map, (across * map_cells + 0.5) / (map_cells + 1.0), 0.0).r; }

vec3 ramp(float t) {
  const vec3 stops[5] = vec3[](RAMP_COLOURS);
  float at = clamp(t, 0.0, 1.0) * 4.0;
  int low = min(int(at), 3);
  return mix(stops[low], stops[low + 1], at - float(low)) / 255.0;
}

vec3 index_colour(float index) { return 0.58 + 0.38 * cos(6.2832 * (index * 0.381966 + vec3(0.0, 0.33, 0.67))); }

// 1 within `width` pixels of where `value` is whole.
float on_line(float value, float width) { return clamp(width + 0.5 - abs(fract(value + 0.5) - 0.5) / max(fwidth(value), 1e-7), 0.0, 1.0); }

vec3 border_colour(vec3 shaded, vec2 across) {
  vec4 pixels = vec4(across.x, 1.0 - across.x, across.y, 1.0 - across.y) / fwidth(across).xxyy;
  for (int side = 0; side < 4; ++side) {
    if (pixels[side] < 1.5) shaded = view_values[side] > 1.5 ? vec3(1, 0.25, 0.8) : view_values[side] > 0.5 ? vec3(1, 0.8, 0.1) : vec3(1);
  }
  return shaded;
}

// The step between contours goes by the distance alone, so that a line never ends on a slope. They fade where they crowd.
vec3 contour_colour(float height, float pixel, float hillshade) {
  float step = pow(10.0, ceil(log(clamp(2.0 * pixel, view_values.y / 500.0, view_values.y / 25.0)) / log(10.0)));
  float shown = (1.0 - smoothstep(0.2, 0.45, fwidth(height) / step)) * float(fwidth(height) > 0.0);
  return ramp((height - view_values.x) / view_values.y) * hillshade * (1.0 - 0.6 * on_line(height / step, 0.5) * shown);
}

vec3 material_colour(vec2 across, vec2 map_uv) {
#if defined(TILES)
  vec2 at = across * vec2(textureSize(tile_map, 0).xy);
  vec2 cell = min(floor(at), vec2(textureSize(tile_map, 0).xy - 1));
  if (view == VIEW_WEIGHTS) {
    float stacked = 1.0;
    for (int layer = 1; layer < stack_depth; ++layer) stacked += float(tile_at(cell, layer) != kNoTile);
    return ramp((stacked - 1.0) / 3.0);
  }
  uint tile = tile_at(cell, 0);
  vec2 within = turned(tile, vec2(fract(at.x), 1.0 - fract(at.y)));
  float marked = max(float(within.x + within.y < 0.35), max(on_line(at.x, 0.3), on_line(at.y, 0.3)));
  return index_colour(float(tile >> 2)) * (1.0 - 0.6 * marked * (1.0 - smoothstep(0.1, 0.3, length(fwidth(at)))));
#elif defined(LAYERS)
  vec4 sum = vec4(1e-4);
  vec2 strongest = vec2(0.0);
  Weights weights = kUnread;
  for (int i = 0; i < layer_count; ++i) {
    float weight = next_weight(weights, i, map_uv);
    sum += weight * vec4(index_colour(layers[i].w), 1.0);
    if (weight > strongest.x) strongest = vec2(weight, layers[i].w);
  }
  return view == VIEW_WEIGHTS ? sum.rgb / sum.a : index_colour(strongest.y);
#else
  return vec3(0.5);
#endif
}

vec3 debug_colour(vec3 shaded, vec3 position, vec3 normal, vec2 across, vec2 map_uv) {
  float hillshade = 0.72 + 0.28 * dot(normal, vec3(-0.5, 0.5, 0.707));
  float height = position.z / exaggeration + eye_height;
  vec3 true_normal = normalize(normal * vec3(1.0, 1.0, view_values.x));
  if (view == VIEW_SHADED || view == VIEW_WIREFRAME) return shaded * view_values.x;
  if (view == VIEW_LEVEL || view == VIEW_STREAMING) return view_values.rgb * hillshade;
  if (view == VIEW_BORDERS) return border_colour(shaded, across);
  if (view == VIEW_NORMALS) return true_normal * 0.5 + 0.5;
  if (view == VIEW_SLOPE) return ramp(degrees(acos(min(true_normal.z, 1.0))) / 60.0) * hillshade;
  if (view == VIEW_HEIGHT) return contour_colour(sampled_height(across), view_values.z + view_values.w * length(position), hillshade);
  if (view == VIEW_OVERDRAW) return vec3(0.3, 0.16, 0.07);
  if (view == VIEW_ERROR) {
    float gap = abs(height - sampled_height(across));
    return ramp(gap / (view_values.x + view_values.y * length(position)) / 2.0) * hillshade;
  }
  if (view == VIEW_OVERLAY) {
    vec4 overlay = textureLod(view_map, across, 0.0);
    return mix(shaded, overlay.rgb * hillshade, overlay.a);
  }
  return material_colour(across, map_uv) * hillshade;
}
