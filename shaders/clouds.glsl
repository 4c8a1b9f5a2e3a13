// Overland 1.2
// The layer of clouds as a map: where they are, how a flat one looks from below, and their shadows.
#include "frame.glsl"
#include "weather_noise.glsl"

#ifdef CLOUDS

// By eye, like the fades below.
const float kFrayRepeats = 5.0;  // to one of the masses
const float kFrayWeight = 0.3;

// In metres, from `position` up to their base.
float cloud_rise(vec3 position) { return cloud_layer.x - (eye_altitude + position.z / exaggeration) * metres_per_unit; }

// Where a line from `position` meets the layer.
vec2 cloud_uv(vec3 position, vec3 direction, float least_rise) {
  return cloud_origin + (position.xy * metres_per_unit + direction.xy * ((cloud_rise(position) + 0.2 * cloud_layer.y) / (direction.z + least_rise))) / CLOUD_REPEAT_METRES;
}

// Above 0 in a cloud, from the two samples of the noise.
float cloud_depth(float mass, float fray) { return mass + kFrayWeight * (fray - 0.5) - cloud_layer.z; }

// The share of the sun that the clouds leave at a point. Far off it is their mean, which shows no repeat.
float cloud_sunlight(vec3 position) {
  vec2 uv = cloud_uv(position, sun_direction, 0.1);
  float depth = cloud_depth(textureLod(weather_noise, uv, 0.0).r, textureLod(weather_noise, uv * kFrayRepeats, 1.5).g);
  float covered = mix(smoothstep(0.0, 0.13, depth), clamp(2.0 - 4.0 * cloud_layer.z, 0.0, 1.0), smoothstep(3e4, 9e4, length(position) * metres_per_unit));
  return 1.0 - cloud_shade * covered * clamp(1.0 + cloud_rise(position) / (cloud_layer.y + 1.0), 0.0, 1.0);
}

// Of the sky, by the flat layer from below.
float cloud_cover(float depth, vec3 direction) {
  return (0.96 + 0.04 * step(1e-3, cloud_gloom)) * smoothstep(0.0, 0.13, depth) * smoothstep(0.005, 0.11, direction.z) * cloud_fade * step(0.0, cloud_rise(vec3(0.0)));
}

// The same, for what lies behind the sky.
float cloud_cover_towards(vec3 direction) {
  vec2 uv = cloud_uv(vec3(0.0), vec3(direction.xy, abs(direction.z)), 0.05);
  return cloud_cover(1.5 * cloud_depth(textureLod(weather_noise, uv, 0.0).r, textureLod(weather_noise, uv * kFrayRepeats, 0.0).g), direction);
}

#else
float cloud_sunlight(vec3 position) { return 1.0; }
float cloud_cover_towards(vec3 direction) { return 0.0; }
#endif

// How much of the sun, a moon or a star gets through an overcast.
float overcast_clearness() { return cloud_gloom > 0.0 && eye_altitude * metres_per_unit < cloud_layer.x ? 0.0 : 1.0; }
