// Overland 1.2
// Aerial perspective: the air between the eye and what it sees. With SKY_TABLE its colours come from a SkyTable, and its
// transmittance from Rayleigh and Mie layers that thin with height. Otherwise a few colours and one layer stand for those.
#include "frame.glsl"

// The mean density, from the eye to a point `rise` above it, of something that thins with height by `falloff`.
float mean_density(float rise, float falloff, float altitude) {
  float from = max(altitude, 0.0) * falloff;
  float to = max(altitude + rise / exaggeration, 0.0) * falloff;
  float climb = max(abs(to - from), 0.01);
  return exp(-min(from, to)) * (1.0 - exp(-climb)) / climb;
}

// Over a bent world a ray meets the ground more flatly, and so goes through more air.
float air_path(float distance, float rise) {
  return distance / max(1.0 - (distance * distance - rise * rise) * (bend / beyond_drop), 0.15);
}

// One layer that stands for all the air, in which blue is lost first, so that far hills turn blue before they fade.
float mean_extinction(float rise) { return haze_density * mean_density(rise, haze_falloff, mist_altitude); }
float past_game_fog(float distance) { return clamp(fog_line.x - fog_line.y * distance, 0.0, 1.0); }
vec3 transmitted(float clear, float distance) { return clear * past_game_fog(distance) * mix(vec3(1.0), vec3(clear), vec3(0.0, 0.4, 1.0)); }

#ifdef SKY_TABLE

uniform sampler3D sky_table;

vec3 from_sky_table(vec3 direction, float rise) {
  const vec2 kSize = vec2(SKY_COLUMNS, SKY_ROWS);
  float towards_sun = dot(direction.xy, sun_side) * inversesqrt(dot(direction.xy, direction.xy) + 1e-12);
  vec2 at = vec2(sqrt(sqrt(max(0.5 - 0.5 * towards_sun, 0.0))), 0.5 + 0.5 * sign(rise) * sqrt(abs(rise)));
  return textureLod(sky_table, vec3((at * (kSize - 1.0) + 0.5) / kSize, sky_depth), 0.0).rgb;
}

// Mist scatters all colours alike, so below the horizon it loses the tint of the air.
vec3 haze_colour(vec3 direction) {
  vec3 air = from_sky_table(direction, min(limb / (abs(direction.z) + 1e-4) - abs(direction.z), 0.0) * (1.0 - 0.97 * mist));
  return mix(air, air.g * vec3(1.04, 1.0, 1.08), 0.85 * mist * clamp(-12.0 * direction.z, 0.0, 1.0));
}
vec3 sky_colour(vec3 direction) { return from_sky_table(direction, max(direction.z, 0.0)); }

// The share of its light that arrives from a point so far off, and so much higher.
vec3 transmittance(float distance, float rise) {
  return past_game_fog(distance) * exp(-air_path(distance, rise) * (rayleigh * mean_density(rise, air_falloffs.x, eye_altitude) + mie * mean_density(rise, air_falloffs.y, mist_altitude)));
}

#else

// These two are fitted to the table by eye.
vec3 haze_colour(vec3 direction) {
  float towards_sun = 0.5 + 0.5 * dot(direction.xy, sun_side);
  towards_sun *= towards_sun;
  towards_sun *= towards_sun;
  return mix(horizon_colour + glow_colour * (towards_sun * towards_sun), nadir_colour, clamp(-4.0 * direction.z - 2.0 * dip.x, 0.0, 1.0) * (1.0 - mist));
}

vec3 sky_colour(vec3 direction) {
  float low = 1.0 / (1.0 + max(direction.z, 0.0) * (3.2 + 60.0 * thin_air));
  return mix(zenith_colour, haze_colour(direction) * mix(vec3(1.0), vec3(0.2, 0.5, 1.3), thin_air * (1.0 - low * low)), low * low);
}

vec3 transmittance(float distance, float rise) { return transmitted(exp2(-air_path(distance, rise) * mean_extinction(rise)), distance); }

#endif

struct Air {
  vec3 clear;  // the share of a thing's light that gets through
  vec3 haze;   // the light that is scattered in
};

// Between the eye and a point that lies so far off in that direction, and so much higher.
Air air_before(vec3 direction, float distance, float rise) {
  vec3 clear = transmittance(distance, rise);
  return Air(clear, haze_colour(direction) * (1.0 - clear));
}

vec3 through(Air air, vec3 colour) { return colour * air.clear + air.haze; }
