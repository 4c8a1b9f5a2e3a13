// One thin layer of clouds, higher than nearly any ground. It needs frame.glsl.
#ifdef FINE_AIR

uniform sampler2D weather_noise;  // see paint_weather_noise

const float kCloudMetres = 5200.0, kCloudRepeatMetres = 32000.0;  // repeated in frame_uniforms.cpp

// Where a line from `position` meets the layer.
vec2 cloud_uv(vec3 position, vec3 direction, float least_rise) {
  float rise = kCloudMetres - (eye_altitude + position.z / exaggeration) * metres_per_unit;
  return cloud_origin + (position.xy * metres_per_unit + direction.xy * (rise / (direction.z + least_rise))) / kCloudRepeatMetres;
}

// Above 0 in a cloud, from the two samples of the noise.
float cloud_depth(float mass, float fray) { return mass + 0.3 * (fray - 0.5) - 0.54; }

// The share of the sun that the clouds leave at a point.
float cloud_sunlight(vec3 position) {
  vec2 uv = cloud_uv(position, sun_direction, 0.2);
  float depth = cloud_depth(textureLod(weather_noise, uv, 0.0).r, textureLod(weather_noise, uv * 5.0, 1.5).g);
  return 1.0 - cloud_shade * smoothstep(-0.02, 0.13, depth) * (1.0 - smoothstep(3e4, 9e4, length(position) * metres_per_unit));
}

// The layer clears as the eye climbs towards it, so that no ground is ever seen through it.
float cloud_cover(float depth, vec3 direction) {
  return 0.96 * smoothstep(0.0, 0.15, depth) * smoothstep(0.01, 0.14, direction.z) *
         smoothstep(300.0, 2000.0, kCloudMetres - eye_altitude * metres_per_unit);
}

#else
float cloud_sunlight(vec3 position) { return 1.0; }
#endif
