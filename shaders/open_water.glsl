// Overland 1.2
// Shades water that is a surface of its own, with the air in front of it.
#include "water_surface.glsl"
#include "waves.glsl"
#ifdef REFLECTIONS
#include "reflections.glsl"
#endif

// Alpha is how much it mirrors. `footprint` is from `wave_footprint`.
vec4 open_water(vec3 albedo, vec3 position, float footprint) {
  float distance = length(position);
  vec3 direction = view_direction(position, distance);
  vec4 water = light_water(albedo, direction, waves_at(position, footprint), cloud_sunlight(position));
  water.rgb = through(air_before(direction, distance, position.z), water.rgb);
#ifdef REFLECTIONS
  water.rgb = max(water.rgb + reflection_at(position, water.a, pixel_noise(0.0)), 0.0);
#endif
  return water;
}
