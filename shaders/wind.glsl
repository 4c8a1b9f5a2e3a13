// Overland 1.2
// The wind in plants. Each frequency is a multiple of 0.1, so that it goes on where `seconds` wraps. All is by eye.
#include "frame.glsl"

// How far it pushes, from about -0.5 to 1.5. Gusts run across the land, and each plant swings by its own `chance`.
vec2 wind_at(vec3 position, float chance) {
  const vec2 kHeading = vec2(0.8, 0.6);
  float gust = 0.5 + 0.5 * sin(0.9 * seconds - dot(position.xy * metres_per_unit + wave_origin, vec2(0.08, 0.06)));
  return kHeading * gust + (0.25 + 0.25 * gust) * sin(vec2(1.7, 1.3) * seconds + vec2(40.0, 90.0) * chance);
}
