#include "frame.glsl"

// The air thins exponentially with height. This is its mean extinction from the eye to a point `rise` above it.
float mean_extinction(float rise) {
  float from = max(eye_altitude, 0.0) * haze_falloff;
  float to = max(eye_altitude + rise / exaggeration, 0.0) * haze_falloff;
  float climb = max(abs(to - from), 0.01);
  return haze_density * exp(-min(from, to)) * (1.0 - exp(-climb)) / climb;
}

vec3 haze_colour(vec3 direction) {
  float towards_sun = 0.5 + 0.5 * dot(direction, sun_direction);
  towards_sun *= towards_sun;
  towards_sun *= towards_sun;
  return horizon_colour + glow_colour * (towards_sun * towards_sun);
}

// Blue is scattered first, so far hills turn blue before they fade.
vec3 transmitted(float clear) { return clear * mix(vec3(1.0), vec3(clear), vec3(0.0, 0.4, 1.0)); }

vec3 through_haze(vec3 colour, vec3 direction, float optical_depth) {
  return mix(haze_colour(direction), colour, transmitted(exp2(-optical_depth)));
}

vec3 sky_colour(vec3 direction) {
  float low = 1.0 / (1.0 + max(direction.z, 0.0) * (5.0 + 60.0 * thin_air));
  return mix(zenith_colour, haze_colour(direction), low * low);
}
