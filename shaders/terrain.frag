// Overland 1.2
// Lights the ground by its normal map, whose blue is the sun that hills leave and whose alpha is the dark that lamps leave.
#include "ground.glsl"
#include "ground_air.glsl"
#include "prop_shadows.glsl"
#include "tone_map.glsl"
#include "water_surface.glsl"
#include "waves.glsl"
#ifdef DETAIL_NORMALS
#include "detail_normals.glsl"
#endif
#ifdef DEBUG_VIEWS
#include "debug_views.glsl"
#endif

PER_CHUNK in float opacity;
in vec2 across;
in vec2 map_uv;
in vec4 haze;

out vec4 pixel;

void main() {
#ifdef PRELIT
  vec3 normal = vec3(0.0, 0.0, 1.0);
  pixel = vec4(ground_colour(position, normal, across, map_uv).rgb * haze.a + haze.rgb, opacity);
#else
  vec2 uv = folded(map_uv);
  vec4 mapped = texture(ground_maps, vec3(uv, colour_layer() + 1.0));
  vec2 tilt = mapped.xy * (255.0 / 127.0) - 1.0;
  vec3 normal = vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 1e-4)));
#ifdef COUNTRY
  Country country = country_at(position, normal, uv);
  vec4 ground = country.colour;
  vec3 relief = country.relief, ripples = country.ripples;
  float flecks = country.flecks;
#else
  vec4 ground = ground_colour(position, normal, across, uv);
  const vec3 relief = vec3(0.0), ripples = vec3(0.0, 0.0, 1.0);
  const float flecks = 0.0;
#endif

  float distance = length(inner_position);
  vec3 direction = view_direction(inner_position, distance);
  vec3 albedo = to_linear(ground.rgb);
  float sunlit = mapped.z * max(prop_sunlight(inner_position, vec3(0.0)), flecks) * cloud_sunlight(inner_position);
  vec3 lit_normal = normal;
#ifdef DETAIL_NORMALS
  roughen(position, lit_normal, albedo);
#endif
  lit_normal = normalize(vec3(lit_normal.xy * exaggeration, lit_normal.z) + relief);
  // Dark ground is mostly trees, and shows through.
  albedo = mix(albedo, weathered(albedo, lit_normal.z, min(ground.g - 0.45, 0.0)), ground.a);
  vec3 colour = shade(Material(albedo, lit_normal, 0.0), sunlit, lamp_light(1.0 - mapped.a, 0.0));
  float grazing = 1.0 + min(dot(lit_normal, direction), 0.0);
  grazing *= grazing;
  colour += sky_light * (0.045 * wetness * grazing * grazing);
  float matte = 1.0;
#ifdef OPEN_WATER
  float footprint = wave_footprint(position);  // before the branch, since it takes derivatives
  if (ground.a < 0.998) {
    vec3 waves = waves_at(inner_position, footprint);
    vec4 water = light_water(albedo, direction, vec3(waves.xy * ripples.z + ripples.xy, waves.z), sunlit);
    colour = mix(water.rgb, colour, ground.a);
    matte = mix(1.0 - water.a, 1.0, ground.a);
  }
#endif
  // Alpha blends a fading chunk. Otherwise it is stored, and tells reflections.glsl where water is.
  pixel = vec4(write_colour(through_air(colour, distance, direction)), opacity < 1.0 || linear_frame == 0.0 ? opacity : matte);
#endif
#ifdef DEBUG_VIEWS
  pixel.rgb = debug_colour(pixel.rgb, position, normal, across, folded(map_uv));
#endif
}
