#include "lighting.glsl"
#include "ground.glsl"

uniform vec4 chunk;
uniform sampler2D relief_map;

in vec3 position;
in vec2 across;
in float extinction;

out vec4 pixel;

void main() {
  vec2 map_uv = (across * (chunk.w - 1.0) + 0.5) / chunk.w;
  vec4 ground = ground_colour(across, map_uv);
  vec3 relief = texture(relief_map, map_uv).rgb;
  vec2 tilt = relief.xy * (255.0 / 127.0) - 1.0;
  vec3 normal = vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 0.0)));

  float distance = length(position);
  vec3 direction = view_direction(position, distance);
  vec3 albedo = to_linear(ground.rgb);
  vec3 colour = light_ground(albedo, normal, relief.z);
#ifdef OPEN_WATER
  colour = mix(light_water(albedo, direction, relief.z), colour, ground.a);
#endif
  pixel = vec4(to_display(through_haze(colour, direction, distance * extinction)), 1.0);
}
