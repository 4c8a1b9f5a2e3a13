// Overland 1.2
// Lambert lighting by the sun, a hemisphere of sky, and lamps.
#include "atmosphere.glsl"
#include "clouds.glsl"

// On a wall, `metres` above a foot that has `lamplight`.
vec3 lamp_light(float lamplight, float metres) {
  const vec3 kLampColour = vec3(1.7, 1.15, 0.58);  // by eye, like the next
  const float kReachMetres = 7.0;
  return kLampColour * (lamps * lamplight * lamplight * clamp(1.0 - metres / kReachMetres, 0.0, 1.0));
}

// The sunlight that level ground throws onto a face.
vec3 bounce_light(vec3 normal) {
  const float kGroundAlbedo = 0.12;  // by eye
  return kGroundAlbedo * (1.0 - normal.z) * max(sun_direction.z, 0.0) * sun_light;
}

// The eye loses colour in the dark, and sees blue better than by day (the Purkinje shift). By eye.
vec3 night_albedo(vec3 albedo) {
#ifdef NIGHT_GREY
  const vec3 kNightLuminance = vec3(0.25, 0.6, 0.15);
  albedo = mix(albedo, vec3(dot(albedo, kNightLuminance)), 0.6 * stars);
#endif
  return albedo;
}

// Rain darkens it, and snow lies on what is level enough; `ragged` is a noise around 0. As `prelight` has it.
vec3 weathered(vec3 albedo, float up, float ragged) {
  const vec3 kSnow = vec3(0.46, 0.49, 0.55);
  return mix(albedo * (1.0 - 0.3 * wetness), kSnow + 0.5 * albedo.g, snow_cover * clamp(6.0 * (up + ragged) - 4.2, 0.0, 1.0));
}

struct Material {
  vec3 albedo;
  vec3 normal;
  float glow;  // the share of it that shows its albedo in any light
};

// The part of `shade` that a shadow takes away, for shaders that light a vertex and look up the shadow at each pixel.
vec3 sunlight_on(Material material, float sunlit) {
  return night_albedo(material.albedo) * sun_light * (max(dot(material.normal, sun_direction), 0.0) * sunlit * (1.0 - material.glow));
}

// All but leaves and billboards are lit here. `sunlit` is 0 in shadow, and `local_light` is what bounces or comes from lamps.
vec3 shade(Material material, float sunlit, vec3 local_light) {
  vec3 ambient = night_albedo(material.albedo) * sky_light * mix(LEAST_SKY, 1.0, material.normal.z) + material.albedo * local_light;
  return sunlight_on(material, sunlit) + ambient * (1.0 - material.glow) + material.albedo * material.glow;
}

vec3 shade(vec3 albedo, vec3 normal, float sunlit) { return shade(Material(albedo, normal, 0.0), sunlit, vec3(0.0)); }
