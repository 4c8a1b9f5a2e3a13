// Overland 1.2
// A far plant as a quad with its hemi-octahedral impostor: the nearest of its views, or with BLENDS_VIEWS three.
#include "grown_plant.glsl"

out vec4 disc_and_uv;  // the first two run from -1 to 1 across the quad
flat out vec2 layer_and_cutoff;
#ifdef BLENDS_VIEWS
out vec4 other_uvs;
flat out vec2 other_shares;
#endif
#ifdef FINE_FOLIAGE
flat out vec3 bulge;  // from the quad's middle to the crown's near side
#endif

const float kViews = float(IMPOSTOR_VIEWS);

// The picture's axes, for an eye in that direction.
mat2x3 axes_for(vec3 to_eye) {
  vec3 right = vec3(normalize(vec2(-to_eye.y, to_eye.x + 1e-9)), 0.0);
  return mat2x3(right, cross(to_eye, right));
}

// Of a point in the unit ball, in one of the atlas's views.
vec2 uv_in(vec2 view, vec3 point) {
  vec2 square = view * (2.0 / (kViews - 1.0)) - 1.0;
  vec2 level = 0.5 * vec2(square.x + square.y, square.x - square.y);
  return (view + 0.5 + 0.5 * (point * axes_for(normalize(vec3(level, 1.0 - abs(level.x) - abs(level.y)))))) / kViews;
}

void main() {
  Plant plant = fetch_plant(gl_VertexID >> 2);
  Grown grown = grow(plant);
  vec2 corner = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1) - 1.0;
#ifdef DEPTH_ONLY
  vec3 to_eye = sun_direction;
  float eroded = 0.62;  // which opens the gaps that sun flecks fall through
#else
  vec3 to_eye = -view_direction(plant.foot + vec3(0.0, 0.0, 0.5 * plant.size.y), 1.0);
  float eroded = smoothstep(1.2, 1.45, grown.apparent);  // its mesh is whole by then
#endif
  // Stretching keeps parallel rays parallel, so the views hold for any width and height.
  to_eye = normalize(vec3(to_eye.xy * grown.turn, to_eye.z) / max(grown.scale, 1e-6));
  // The quad is cut down to the cylinder that holds the model.
  corner *= min(0.5 * vec2(1.0, abs(to_eye.z) + length(to_eye.xy)) / grown.radius, 1.0);
  vec3 point = axes_for(to_eye) * corner;
  vec3 position = plant.foot + from_model(point * grown.radius + vec3(0.0, 0.0, 0.5), grown);
  gl_Position = eroded < 1.0 ? to_clip(position) : vec4(0.0, 0.0, 2.0, 1.0);

  vec2 level = to_eye.xy / (abs(to_eye.x) + abs(to_eye.y) + max(to_eye.z, 0.0) + 1e-6);
  vec2 view = (0.5 + 0.5 * vec2(level.x + level.y, level.x - level.y)) * (kViews - 1.0);
#ifdef BLENDS_VIEWS
  vec2 low = min(floor(view), kViews - 2.0), past = view - low;
  other_uvs = vec4(uv_in(low + (past.x > past.y ? vec2(1, 0) : vec2(0, 1)), point), uv_in(low + 1.0, point));
  other_shares = vec2(abs(past.x - past.y), min(past.x, past.y));
  disc_and_uv = vec4(corner, uv_in(low, point));
#else
  disc_and_uv = vec4(corner, uv_in(floor(view + 0.5), point));
#endif
  layer_and_cutoff = vec2(floor(plant.picture), mix(0.42, 1.0, eroded));
#if defined(FINE_FOLIAGE)
  // Its own shadow is a flat card through its middle, which the crown's sunny side must clear.
  look_up_shadow(position + sun_direction * (0.12 * plant.size.x), kFinestCascade);
  bulge = 0.3 * vec3(grown.turn * to_eye.xy, to_eye.z) * grown.scale;
#elif !defined(DEPTH_ONLY)
  // At the crown's top and on its sunny side, wherever the eye is, or whole trees would flash as it moves. By eye.
  look_up_shadow(plant.foot + vec3(0.0, 0.0, (corner.y > 0.0 ? 0.85 : 0.5) * plant.size.y) + sun_direction * (0.25 * plant.size.x), 1.0);
#endif
}
