// Overland 1.2
// Detail normals: relief that is finer than the samples, for steep ground that is generated.
#include "frame.glsl"
#include "weather_noise.glsl"

// Noise that is cut off has level stretches with quick changes between, which light like the faces of blocks.
vec2 facets(vec2 uv) { return clamp(5.0 * (texture(weather_noise, uv).ba - 0.5), -0.5, 0.5); }

// Tilts the normal, and shades the colour too, or ground that faces the sun would still look smooth.
void roughen(vec3 position, inout vec3 normal, inout vec3 albedo) {
  // Three octaves, by eye like their weights. Each comes a whole number of times in the wrap, the turned one too.
  const vec3 kRepeatMetres = NOISE_WRAP_METRES / vec3(8.0, 25.0, 91.0);
  vec2 metres = noise_origin + position.xy * metres_per_unit;
  vec2 turned = mat2(0.8, 0.6, -0.6, 0.8) * metres;
  float steep = 1.0 - normal.z;
  vec2 tilt = facets(metres / kRepeatMetres.x) + 0.9 * facets(turned / kRepeatMetres.y) + 0.7 * facets(metres.yx / kRepeatMetres.z);
  tilt *= 0.06 * smoothstep(0.0, 0.04, steep) + 0.24 * smoothstep(0.13, 0.3, steep);
  normal = normalize(normal + vec3(tilt, 0.0));
  albedo *= 1.0 + 0.9 * dot(tilt, normalize(sun_direction.xy + 1e-4));
}
