// Overland 1.2
// One thin layer of clouds, higher than nearly any ground, and its shadows.
#include "frame.glsl"
#include "weather_noise.glsl"

#ifdef CLOUDS

// By eye, like the fades below.
const float kFrayRepeats = 5.0;  // to one of the masses
const float kFrayWeight = 0.3;
const float kClearBelow = 0.54;  // in the noise; lower gives more cloud

// Where a line from `position` meets the layer.
vec2 cloud_uv(vec3 position, vec3 direction, float least_rise) {
  float rise = CLOUD_METRES - (eye_altitude + position.z / exaggeration) * metres_per_unit;
  return cloud_origin + (position.xy * metres_per_unit + direction.xy * (rise / (direction.z + least_rise))) / CLOUD_REPEAT_METRES;
}

// Above 0 in a cloud, from the two samples of the noise.
float cloud_depth(float mass, float fray) { return mass + kFrayWeight * (fray - 0.5) - kClearBelow; }

// The share of the sun that the clouds leave at a point.
float cloud_sunlight(vec3 position) {
  vec2 uv = cloud_uv(position, sun_direction, 0.2);
  float depth = cloud_depth(textureLod(weather_noise, uv, 0.0).r, textureLod(weather_noise, uv * kFrayRepeats, 1.5).g);
  return 1.0 - cloud_shade * smoothstep(-0.02, 0.13, depth) * (1.0 - smoothstep(3e4, 9e4, length(position) * metres_per_unit));
}

// The layer clears as the eye climbs towards it, so that no ground is ever seen through it.
float cloud_cover(float depth, vec3 direction) {
  return 0.96 * smoothstep(0.0, 0.15, depth) * smoothstep(0.01, 0.14, direction.z) *
         smoothstep(300.0, 2000.0, CLOUD_METRES - eye_altitude * metres_per_unit);
}

#else
float cloud_sunlight(vec3 position) { return 1.0; }
#endif
