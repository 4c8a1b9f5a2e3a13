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
#ifdef FINE_AIR
  // From near by, the maps alone would be a blur.
  vec2 in_texels = place / map_spacing;
  tilt *= 0.7;
  tilt += (0.1 + length(tilt)) * (texture(weather_noise, in_texels / 17.0).ba + texture(weather_noise, in_texels / 71.0).ba - 1.0);
#endif
  vec3 albedo = to_linear(ground.rgb);
  albedo = mix(albedo, vec3(dot(albedo, vec3(0.3, 0.6, 0.1))), 0.4);  // it is no part of the world
  vec3 colour = light_ground(albedo, normalize(vec3(tilt * exaggeration, sqrt(max(1.0 - dot(tilt, tilt), 1e-4)))), 1.0);

  float distance = length(position);
  vec3 direction = position / distance;
  float faded = faded_share(outside_share(place));
  float veil = 0.08 + 0.5 / (1.0 + distance / (12.0 * map_spacing.x));
  colour = mix(haze_colour(direction), mix(colour, faded_colour(direction), max(0.5 * faded, veil)), clearness(distance, position.z));
  pixel = vec4(to_display(colour), smoothstep(0.3, 0.7, ground.a) * (1.0 - faded));
}
