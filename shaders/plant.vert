// Overland 1.2
// Billboards: a quad for each plant, pulled from a buffer texture. Their shapes and light are by eye.
#include "lighting.glsl"
#include "plant_instance.glsl"
#include "tone_map.glsl"

out vec3 texel;
flat out vec3 light;
flat out vec3 haze;

const float kMiddle = 0.48;  // of its height, above its root: it is sunk a little, so that none floats
const vec3 kNightTint = vec3(0.9, 0.75, 1.4);

void main() {
  Plant plant = fetch_plant(gl_VertexID >> 2);
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1);
  vec3 foot = plant.foot;
  vec2 size = plant.size;

  // The billboard faces the camera. Seen from above it shortens, and its trunk slides out, until only a crown is left.
  vec3 right = normalize(view_right), up = normalize(view_up);
  vec2 bank = normalize(vec2(up.z + 1e-4, right.z));  // it stays upright when the camera rolls
  vec3 level = right * bank.x - up * bank.y;
  up = right * bank.y + up * bank.x;
  float seen_height = max(size.y * up.z, min(size.x, size.y));
  float crown = 0.75 + 0.25 * smoothstep(0.1, 0.5, up.z);
  vec3 position = foot + vec3(0.0, 0.0, kMiddle * size.y) + level * ((corner.x - 0.5) * size.x) +
                  up * ((corner.y - 0.5) * seen_height);
  gl_Position = to_clip(position);
  texel = vec3(corner.x, (1.0 - corner.y) * crown, plant.picture);

  vec3 direction = view_direction(foot, plant.distance);
  // A far tree is lit like the ground that it merges into, or a low sun would make the woods sparkle.
  float merged = smoothstep(0.0, 0.5, plant.spent);
  float facing_sun = (0.52 - 0.26 * dot(direction, sun_direction)) * mix(1.0, min(1.5 * sun_direction.z + 0.1, 1.0), 0.3 + 0.7 * merged);
  Air air = air_before(direction, plant.distance, foot.z);
  haze = air.haze;
  light = to_linear(plant.tint.rgb * 2.0) * mix(vec3(1.0), kNightTint, stars) * (sun_light * (facing_sun * plant.tint.a * cloud_sunlight(foot)) + sky_light) * air.clear;
}
