// What a ray shows if it meets no ground: the sky ABOVE the horizon, and below it the SEA or nothing.
#include "water_surface.glsl"

uniform float beyond_extinction;

#ifdef CLOUDS
uniform sampler2DArray cloud_noise;

// One thin layer, higher than any ground. It clears as the eye climbs towards it, so nothing is ever seen through it.
vec3 with_clouds(vec3 sky, vec3 direction) {
  const float kAltitude = 6500.0, kRepeat = 60000.0;  // metres
  float rise = kAltitude - eye_altitude * metres_per_unit;
  vec2 at = (eye_sample * spacing + eye_offset) * metres_per_unit + direction.xy * (rise / (direction.z + 0.05));
  vec2 uv = at / kRepeat;
  float fray = 0.3 * (texture(cloud_noise, vec3(uv * 5.3, 0.0)).g - 0.5);
  float depth = texture(cloud_noise, vec3(uv, 0.0)).r + fray - 0.53;
  float sunward = texture(cloud_noise, vec3(uv + 0.012 * sun_direction.xy, 0.0)).r + 0.6 * fray - 0.53;
  float lit = clamp(0.75 + 3.0 * (depth - sunward) - 2.2 * depth, 0.1, 1.0);
  vec3 cloud = 0.55 * haze_colour(direction) + 0.25 * sky_light + sun_light * (0.75 * lit / max(sun_light.r, 1.0));
  float shown = smoothstep(0.01, 0.16, direction.z) * smoothstep(500.0, 3000.0, rise);
  return mix(sky, cloud, 0.95 * smoothstep(0.0, 0.16, depth) * shown);
}
#else
vec3 with_clouds(vec3 sky, vec3 direction) { return sky; }
#endif

vec3 background(vec3 direction) {
#ifdef ABOVE
  float off_sun = 1.0 - dot(direction, sun_direction);
  float glare = 0.25 / (1.0 + 900.0 * off_sun);
#ifndef PER_VERTEX
  glare += 8.0 * clamp((7e-5 - off_sun) * 4e4, 0.0, 1.0);
#endif
  return to_display(with_clouds(sky_colour(direction) + sun_light * glare, direction));
#else
#ifdef SEA
  vec3 below = light_water(beyond_colour, direction, vec2(0.0), 1.0);
#else
  float level = perspective / (1.0 - 5.0 * direction.z);
  vec3 below = mix(beyond_colour * (sun_light + sky_light), haze_colour(direction), level * level);
#endif
  return to_display(through_haze(below, direction, beyond_extinction * beyond_drop / max(-direction.z, 1e-6)));
#endif
}
