#include "water_surface.glsl"

uniform float beyond_extinction;

in vec3 ray;

out vec4 pixel;

void main() {
  vec3 direction = normalize(ray);
#ifdef ABOVE
  float off_sun = 1.0 - dot(direction, sun_direction);
  vec3 sun = sun_light * (0.25 / (1.0 + 900.0 * off_sun) + 8.0 * clamp((7e-5 - off_sun) * 4e4, 0.0, 1.0));
  pixel = vec4(to_display(sky_colour(direction) + sun), 1.0);
#else
#ifdef SEA
  vec3 below = light_water(beyond_colour, direction, vec2(0.0), 1.0);
#else
  vec3 below = beyond_colour * (sun_light + sky_light);
#endif
  below = through_haze(below, direction, beyond_extinction * beyond_drop / max(-direction.z, 1e-6));
  pixel = vec4(to_display(below), 1.0);
#endif
}
