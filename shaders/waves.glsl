// Overland 1.2
// The slopes of waves, for fragment shaders. Their lengths, speeds and heights are by eye.
#include "frame.glsl"
#include "weather_noise.glsl"

// A swell, and shorter waves that cross it. They flatten where they would be finer than a pixel.
vec2 wave_slope(vec2 position, float metres_per_pixel) {
  vec2 at = position * metres_per_unit + wave_origin;
  float swing = cos(dot(at, vec2(0.16, 0.12)) + 1.4 * seconds + 1.5 * sin(dot(at, vec2(-0.04, 0.07))));
  vec2 swell = vec2(0.8, 0.6) * swing * (0.6 + 0.6 * swing * swing);  // sharper than a sine, as a trochoid is
  vec2 chop = vec2(-0.5, 0.86) * cos(dot(at + 2.0 * swell, vec2(-0.6, 1.04)) + 2.3 * seconds);
  vec2 ripple = vec2(0.95, -0.3) * cos(dot(at + 0.9 * chop + 1.3 * swell, vec2(2.6, -0.84)) + 3.4 * seconds);
  vec3 shown = clamp(1.0 - metres_per_pixel * vec3(0.15, 1.0, 2.2), 0.0, 1.0);
  return 0.04 * shown.x * shown.x * swell + 0.03 * shown.y * chop + 0.024 * shown.z * ripple;
}

float gust(vec2 metres, float repeat, float pixel_log) {
  return textureLod(weather_noise, metres / repeat, pixel_log + log2(2.0 * float(textureSize(weather_noise, 0).x) / repeat)).g;
}

// A pixel's size in metres.
float wave_footprint(vec3 position) { return metres_per_unit * max(length(dFdx(position.xy)), 0.5 * length(dFdy(position.xy))); }

// As `water_reflection` takes them. It takes no derivatives.
vec3 waves_at(vec3 position, float pixel) {
  vec3 waves = vec3(wave_slope(position.xy, pixel), 0.002 + 0.018 * pixel / (pixel + 3.0));
#ifdef FINE_WAVES
  // Whatever the height, there are waves a few pixels long: three sizes, of which the last fades in as the first goes.
  vec2 metres = (eye_place() + position.xy) * metres_per_unit;
  float size = log2(max(pixel, 0.05)), fine = size - 0.5 * fade_out(0.0, 4.0, size), past = fract(fine);
  // Far from the origin floats are too coarse for the small ones, which repeat after NOISE_WRAP_METRES.
  vec2 uv = (size < 1.0 ? position.xy * metres_per_unit + mod(noise_origin, NOISE_WRAP_METRES / 8.0) : size < 5.0 ? noise_origin + position.xy * metres_per_unit : metres);
  uv = (uv + 3.0 * waves.xy + vec2(0.0, 0.4) * sin(1.9 * seconds + 40.0 * waves.x) * min(pixel, 0.2)) * exp2(-floor(fine)) / (NOISE_WRAP_METRES / 64.0);
  vec2 slope = (1.0 - past) * (textureLod(weather_noise, uv, 0.0).ba - 0.5) + textureLod(weather_noise, 0.5 * uv, 0.0).ba - 0.5 +
               past * (textureLod(weather_noise, 0.25 * uv, 0.0).ba - 0.5);
  float gusts = 0.2 + 0.8 * (gust(metres, 9000.0, size) + gust(metres, 310000.0, size));
  waves += vec3(slope * (gusts * perspective * 0.17 / (1.0 + 0.7 * max(size, 0.0))), waves.z * (gusts * gusts - 1.0));
#endif
  return waves;
}
