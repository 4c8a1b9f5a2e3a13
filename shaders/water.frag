// Overland 1.2
// Shades a chunk's see-through water.
#include "ground_air.glsl"
#include "page.glsl"
#include "tone_map.glsl"
#include "water_surface.glsl"
#include "waves.glsl"

uniform sampler2DArray water_map;

PER_CHUNK in float slot;
in vec2 map_uv;

out vec4 pixel;

void main() {
  vec4 water = texture(water_map, vec3(folded(map_uv), slot));
  float distance = length(inner_position);
  vec3 direction = view_direction(inner_position, distance);
  vec3 waves = waves_at(inner_position, wave_footprint(position));
  float sunlit = cloud_sunlight(inner_position);
  vec3 albedo = to_linear(water.rgb);
  vec4 reflection = water_reflection(direction, waves, sunlit);
  // Black stands for an abyss, which mirrors nothing.
  reflection.a *= step(1e-5, albedo.g + albedo.b);
  vec3 colour = mix(light_ground(albedo, vec3(-2.5 * waves.xy, 1.0), sunlit), reflection.rgb, reflection.a);
  float opacity = mix(water.a, min(4.0 * water.a, 1.0), reflection.a);
  pixel = vec4(write_colour(through_air(colour, distance, direction)), opacity);
}
