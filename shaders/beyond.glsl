// Overland 1.2
// What lies around the world. Its colours and fades are by eye.
#include "atmosphere.glsl"

// From 0 at the world's edge to 1 where all has faded. `place` counts from the world's south-west corner.
float outside_share(vec2 place) { return length(max(abs(place - 0.5 * world_size) - 0.5 * world_size, 0.0)) / outland_reach; }

// Around a sea that is mist, and otherwise nothing.
vec3 faded_colour(vec3 direction) {
#ifdef OPEN_WATER
  return haze_colour(direction) * mix(vec3(0.7), vec3(0.2, 0.29, 0.42), min(-2.5 * min(direction.z, 0.0), 1.0));
#else
  float level = perspective / (1.0 - 5.0 * min(direction.z, 0.0));
  return mix(beyond_colour * (sun_light + sky_light), haze_colour(direction), level * level);
#endif
}

float faded_share(float outside) { return smoothstep(0.05, 1.0, outside) * perspective; }
