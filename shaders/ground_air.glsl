// Overland 1.2
// The air in front of a pixel of what terrain.vert draws.
#include "atmosphere.glsl"

in float extinction;

vec3 through_air(vec3 colour, vec3 position, float distance, vec3 direction) {
#ifdef SKY_TABLE
  vec3 clear = transmittance(distance, position.z);
#else
  vec3 clear = transmitted(exp2(-distance * extinction));
#endif
  return mix(haze_colour(direction), colour, clear);
}
