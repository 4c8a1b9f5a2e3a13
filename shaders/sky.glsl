// Overland 1.2
// What a ray shows if it meets no ground: the sky above the horizon, and below it the sea, a plain or nothing.
#include "water_surface.glsl"
#ifdef OPEN_WATER
#include "waves.glsl"
#endif

#ifdef ABOVE_HORIZON

#ifdef CLOUDS
// A flat cloud is lit by how much thinner it gets towards the sun, and on the side that faces the eye. All is by eye.
vec3 with_clouds(vec3 sky, vec3 direction) {
  const float kSunwardStep = 0.012;  // in repeats of the noise
  vec2 uv = cloud_uv(vec3(0.0), direction, 0.05);
  float wisps = texture(weather_noise, uv * 17.0).g - 0.5;
  float fray = texture(weather_noise, uv * kFrayRepeats + 0.01 * wisps).g + 0.3 * wisps;
  float depth = cloud_depth(texture(weather_noise, uv).r, fray);
  float sunward = cloud_depth(texture(weather_noise, uv + kSunwardStep * (0.7 * sun_direction.xy - 0.6 * direction.xy)).r, 0.3 + 0.4 * fray);
  float lit = 0.25 + 0.75 * smoothstep(-0.5, 0.6, 0.42 + 3.2 * (depth - sunward) - 2.2 * depth);
  vec3 cloud = 0.26 * haze_colour(direction) + 0.24 * sky + 0.2 * sky_light + cloud_light * (lit * lit);
  vec3 grey = haze_colour(direction) * max(1.25 + 1.3 * (depth - sunward) - 3.0 * cloud_gloom * (depth + cloud_layer.z - 0.3) - 0.6 * (fray - 0.5), 0.3);
  return mix(sky, mix(cloud, grey, min(3.2 * cloud_gloom, 1.0)), cloud_cover(depth, direction) * exp(-cloud_gloom * haze_density * max(cloud_rise(vec3(0.0)), 0.0) / metres_per_unit / (abs(direction.z) + 0.02)));
}
#else
vec3 with_clouds(vec3 sky, vec3 direction) { return sky; }
#endif

// Without clouds. The table counts from the horizon, wherever that has dropped to.
vec3 open_sky(vec3 direction) {
  // In 1 - cosine. The disc is 0.7 degrees in radius, larger than the real one; the glare is by eye.
  const float kDisc = 8e-5, kDiscSharpness = 5e4, kGlareFalloff = 2500.0;
  float off_sun = 1.0 - dot(direction, sun_direction);
  float glare = 0.2 / (1.0 + kGlareFalloff * off_sun);
#ifndef PER_VERTEX
  glare += 6.0 * sun_shows * clamp((kDisc - off_sun) * kDiscSharpness, 0.0, 1.0);
#endif
  return sky_colour(vec3(direction.xy, direction.z * dip.y + length(direction.xy) * dip.x)) + sun_light * (glare * overcast_clearness());
}

// The share of the sky that fog hides.
float fog_towards(vec3 direction) {
  float low = 1.0 / (1.0 + 5.0 * max(direction.z, 0.0));
  return max(fog * low * low, 1.0 - exp(-sky_veil / (max(direction.z, 0.0) + 0.004)));
}

vec3 background(vec3 direction) { return mix(with_clouds(open_sky(direction), direction), haze_colour(direction), fog_towards(direction)); }

#else

// Over a bent world the ray meets a paraboloid, or misses it. Alpha is 0 then.
vec4 on_the_floor(vec3 direction) {
  float down = max(-direction.z, 1e-6);
  float reach = down * down - 4.0 * limb * dot(direction.xy, direction.xy);
  return vec4(direction.xy * (2.0 * beyond_drop / (down + sqrt(max(reach, 0.0)))), -beyond_drop, step(0.0, reach));
}

vec3 background(vec3 direction) {
  vec3 position = on_the_floor(direction).xyz;
  float distance = length(position);
  direction = position / distance;
#ifdef OPEN_WATER
  vec3 colour = light_water(beyond_colour, direction, waves_at(position, wave_footprint(position)), cloud_sunlight(position)).rgb;
#else
  // A plain goes on from the land beyond the edge. Around other worlds there is nothing, which pales to the horizon.
  float level = perspective / (1.0 - 5.0 * min(direction.z, 0.0));
  vec3 colour = outland_reach * perspective > 0.0 ? shade(weathered(beyond_colour, 1.0, 0.0), vec3(0.0, 0.0, 1.0), 1.0 - cloud_shade * min(4.0 * cloud_gloom, 1.0))
                                                  : mix(beyond_colour * (sun_light + sky_light), haze_colour(direction), level * level);
#endif
  return through(air_before(direction, distance, -beyond_drop), colour);
}

#endif
