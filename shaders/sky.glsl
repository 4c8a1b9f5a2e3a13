// Overland 1.2
// What a ray shows if it meets no ground: the sky above the horizon, and below it the sea or nothing.
#include "water_surface.glsl"
#include "beyond.glsl"
#ifdef OPEN_WATER
#include "waves.glsl"
#endif

#ifdef ABOVE_HORIZON

#ifdef CLOUDS
// A cloud is lit by how much thinner it gets towards the sun. All weights are by eye.
vec3 with_clouds(vec3 sky, vec3 direction) {
  const float kSunwardStep = 0.012;  // in repeats of the noise
  vec2 uv = cloud_uv(vec3(0.0), direction, 0.05);
  float fray = texture(weather_noise, uv * kFrayRepeats).g;
  float depth = cloud_depth(texture(weather_noise, uv).r, fray);
  float sunward = cloud_depth(texture(weather_noise, uv + kSunwardStep * sun_direction.xy).r, 0.2 + 0.6 * fray);
  float lit = clamp(0.75 + 3.0 * (depth - sunward) - 2.4 * depth, 0.08, 1.0);
  vec3 cloud = 0.3 * haze_colour(direction) + 0.3 * sky + 0.35 * sky_light + cloud_light * lit;
  return mix(sky, cloud, cloud_cover(depth, direction));
}
#else
vec3 with_clouds(vec3 sky, vec3 direction) { return sky; }
#endif

vec3 background(vec3 direction) {
  // In 1 - cosine. The disc is 0.7 degrees in radius, larger than the real one; the glare is by eye.
  const float kDisc = 8e-5, kDiscSharpness = 5e4, kGlareFalloff = 2500.0;
  float off_sun = 1.0 - dot(direction, sun_direction);
  float glare = 0.2 / (1.0 + kGlareFalloff * off_sun);
#ifndef PER_VERTEX
  glare += (6.0 + 8.0 * stars) * clamp((kDisc - off_sun) * kDiscSharpness, 0.0, 1.0);
#endif
  float low = 1.0 / (1.0 + 5.0 * max(direction.z, 0.0));
  return mix(with_clouds(sky_colour(direction) + sun_light * glare, direction), haze_colour(direction), fog * low * low);
}

#else

vec3 background(vec3 direction) {
  float distance = beyond_drop / max(-direction.z, 1e-6);
  vec3 colour = faded_colour(direction);
#ifdef OPEN_WATER
  vec3 position = direction * distance;
  vec3 sea = light_water(beyond_colour, direction, waves_at(position, wave_footprint(position)), cloud_sunlight(position)).rgb;
  colour = mix(sea, colour, faded_share(outside_share(eye_place() + position.xy)));
#endif
  return mix(haze_colour(direction), colour, transmittance(distance, -beyond_drop));
}

#endif
