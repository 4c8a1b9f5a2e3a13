// Overland 1.2
// The air in front of a pixel of what terrain.vert draws.
#include "atmosphere.glsl"

in float extinction;
in vec3 position;
// Multisampling evaluates `position` outside a sliver too, and far from it. This one has no use for derivatives.
#if CENTROID
centroid in vec3 inner_position;
#else
#define inner_position position
#endif

vec3 through_air(vec3 colour, float distance, vec3 direction) {
#ifdef SKY_TABLE
  vec3 clear = transmittance(distance, inner_position.z);
#else
  vec3 clear = transmitted(exp2(-distance * extinction), distance);
#endif
  return mix(haze_colour(direction), colour, clear);
}
