// Overland 1.2
// Lights the land beyond the edge by its colour map and normal map.
#include "lighting.glsl"
#include "outland.glsl"
#include "tone_map.glsl"
#include "weather_noise.glsl"

uniform sampler2D colour_map;
uniform sampler2D normal_map;

in vec3 position;
#ifndef FINE_OUTLAND
in vec2 map_uv;
in vec4 air_and_opacity;
in vec3 kept;
#endif

out vec4 pixel;

void main() {
#ifdef FINE_OUTLAND
  Outside here = outside_at(position, vec2(textureSize(colour_map, 0)));
#else
  Outside here = Outside(map_uv, air_and_opacity.rgb, kept, air_and_opacity.a);
#endif
  vec2 place = eye_place() + position.xy;
  vec4 ground = texture(colour_map, here.uv);
  vec2 tilt = (texture(normal_map, here.uv).xy * (255.0 / 127.0) - 1.0) * sign(place * (world_size - place));
#ifdef FINE_OUTLAND
  // From near by, the maps alone would be a blur.
  vec2 in_texels = place / map_spacing;
  tilt *= 0.7;
  tilt += (0.1 + length(tilt)) * (texture(weather_noise, in_texels / 17.0).ba + texture(weather_noise, in_texels / 71.0).ba - 1.0);
#endif
  vec3 albedo = to_linear(ground.rgb);
  // Paler, since it is no part of the world. By eye.
  const vec3 kRoughLuminance = vec3(0.3, 0.6, 0.1);
  const float kPallor = 0.4;
  albedo = mix(albedo, vec3(dot(albedo, kRoughLuminance)), kPallor);
  vec3 colour = light_ground(albedo, normalize(vec3(tilt * exaggeration, sqrt(max(1.0 - dot(tilt, tilt), 1e-4)))), 1.0);
  pixel = vec4(write_colour(here.air + here.kept * colour), smoothstep(0.3, 0.7, ground.a) * here.opacity);
}
