#include "water_surface.glsl"

// A few long and short waves that cross. They flatten where they would be finer than a pixel.
vec2 wave_slope(vec2 position, float metres_per_pixel) {
  vec2 at = position * metres_per_unit + wave_origin;
  vec2 swell = vec2(0.8, 0.6) * cos(dot(at, vec2(0.16, 0.12)) + 0.7 * seconds + 1.5 * sin(dot(at, vec2(-0.04, 0.07))));
  vec2 chop = vec2(-0.5, 0.86) * cos(dot(at + 2.0 * swell, vec2(-0.6, 1.04)) + 1.3 * seconds);
  vec2 ripple = vec2(0.95, -0.3) * cos(dot(at + 0.9 * chop + 1.3 * swell, vec2(2.6, -0.84)) + 1.9 * seconds);
  vec3 shown = clamp(1.0 - metres_per_pixel * vec3(0.2, 1.0, 2.2), 0.0, 1.0);
  return 0.018 * shown.x * swell + 0.026 * shown.y * chop + 0.024 * shown.z * ripple;
}

vec2 wave_slope_at(vec3 position) {
  return wave_slope(position.xy, metres_per_unit * max(length(dFdx(position.xy)), 0.5 * length(dFdy(position.xy))));
}
