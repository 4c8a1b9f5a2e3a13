// Overland 1.2
// Lights the land beyond the edge by its colour map and normal map.
#include "lighting.glsl"
#include "outland.glsl"
#include "tone_map.glsl"
#include "weather_noise.glsl"

uniform sampler2D colour_map;
uniform sampler2D normal_map;

in vec3 position;
in vec2 map_uv;
#ifndef FINE_OUTLAND
in vec3 clear;
in vec3 haze;
#endif

out vec4 pixel;

void main() {
#ifdef FINE_OUTLAND
  Air air = outland_air(position);
  // From near by the maps alone would be a blur, so a noise frays them and adds relief. By eye.
  vec2 size = vec2(textureSize(colour_map, 0)), texels = map_uv * size;
  vec4 broad = texture(weather_noise, texels / 23.0) - 0.5, fine = texture(weather_noise, texels / 3.7) - 0.5;
  float near = 1.0 - smoothstep(0.03, 0.12, min(length(dFdx(texels)), length(dFdy(texels))));  // from far the noise's repeat would show
  vec2 uv = map_uv + (2.0 * broad.rg + 1.2 * near * fine.rg) / size;
#else
  Air air = Air(clear, haze);
  vec2 uv = map_uv;
#endif
  vec4 ground = texture(colour_map, uv);
  vec2 tilt = texture(normal_map, uv).xy * (255.0 / 127.0) - 1.0;
#ifdef FINE_OUTLAND
  tilt += (0.04 + 0.25 * near + 0.7 * length(tilt)) * (broad.ba + near * fine.ba);
  // Green land breaks up into woods, which have a grain, and meadows.
  vec2 turned = mat2(0.8, 0.6, -0.6, 0.8) * texels;
  float woods = smoothstep(-0.05, -0.02, broad.g + 0.7 * fine.r + 0.4 * (texture(weather_noise, turned / 0.83).g - 0.5));
  float grain = texture(weather_noise, turned / 0.19).g + texture(weather_noise, texels / 0.071).g - 1.0;
  float green = clamp(14.0 * (ground.g - ground.b) - 30.0 * max(ground.r - ground.g, 0.0), 0.1, 1.0);
  ground.rgb *= mix(vec3(1.0), mix(vec3(1.25, 1.17, 1.05), vec3(0.8, 0.9, 0.74) * (1.0 + 1.5 * grain), woods), green * near);
#endif
  vec3 normal = normalize(vec3(tilt * exaggeration, sqrt(max(1.0 - dot(tilt, tilt), 1e-4))));
  vec3 colour = shade(weathered(to_linear(ground.rgb), normal.z, min(ground.g - 0.45, 0.0)), normal, cloud_sunlight(position));
  pixel = vec4(write_colour(through(air, colour)), smoothstep(0.3, 0.7, ground.a));
}
