#include "outland.glsl"

uniform sampler2D colour_map;
uniform sampler2D relief_map;

in vec3 position;

out vec4 pixel;

void main() {
  vec2 place = eye_place() + position.xy;
  vec2 uv = mirrored_uv(place, vec2(textureSize(colour_map, 0)));
  vec4 ground = texture(colour_map, uv);
  vec2 tilt = (texture(relief_map, uv).xy * (255.0 / 127.0) - 1.0) * sign(place * (world_size - place));
  vec3 albedo = to_linear(ground.rgb);
  albedo = mix(albedo, vec3(dot(albedo, vec3(0.3, 0.6, 0.1))), 0.4);  // it is no part of the world
  vec3 colour = light_ground(albedo, normalize(vec3(tilt * exaggeration, sqrt(max(1.0 - dot(tilt, tilt), 1e-4)))), 1.0);

  float distance = length(position);
  vec3 direction = position / distance;
  float faded = faded_share(outside_share(place));
  colour = mix(haze_colour(direction), mix(colour, faded_colour(direction), 0.5 * faded), clearness(distance, position.z));
  pixel = vec4(to_display(colour), smoothstep(0.3, 0.7, ground.a) * (1.0 - faded));
}
