// Overland 1.2
// What a generated plant's mesh and its impostor share in the vertex shader: its place, its light, and which of the two
// shows. A model's space is a box of side 1 that stands on the origin.
#include "lighting.glsl"
#include "plant_instance.glsl"
#include "prop_shadows.glsl"
#include "wind.glsl"

uniform vec4 species[2 * SPECIES];  // the colour of its leaves and its radius; that of its bark and its sway
uniform float mesh_pixels;          // a plant that is smaller on the screen has no mesh

#ifndef DEPTH_ONLY
// In the model's space, as `foliage_colour` takes them.
flat out vec4 leaves_and_snow;
flat out vec4 bark_and_backlight;
flat out vec3 to_sun;
flat out vec3 sunshine;
flat out vec3 skylight;
flat out vec3 haze;

// The shadow maps are read at this place by each pixel, or else here, since layer upon layer of leaves is drawn.
// A vertex would flash at each change of cascade, so it takes none past the `finest`.
#ifdef FINE_FOLIAGE
out vec3 shadow_place;
void look_up_shadow(vec3 place, float finest) { shadow_place = place; }
#else
out float vertex_sunlit;
void look_up_shadow(vec3 place, float finest) { vertex_sunlit = leaf_sunlight(place, finest); }
#endif
#endif

struct Grown {
  mat2 turn;
  vec3 scale;
  vec2 bend;  // of its top
  float radius;
  float apparent;  // its size, in `mesh_pixels`
};

vec3 by_night(vec3 colour) { return sqrt(night_albedo(colour * colour)); }

Grown grow(Plant plant) {
  int kind = 2 * int(plant.picture);
  if (plant.picture >= FIRST_BUILT) plant.chance = plant.tint.r, plant.tint.rgb = vec3(0.5);
  vec2 facing = sin(6.2831853 * plant.chance + vec2(1.5707963, 0.0));
  Grown grown = Grown(mat2(facing, -facing.y, facing.x), plant.size.xxy, wind_at(plant.foot, plant.chance) * (0.011 * plant.size.y * species[kind + 1].w),
                      species[kind].w, max(plant.size.x, plant.size.y) * (kind == 2 * CRAG ? CRAG_REACH : 1.0) / (mesh_pixels * (pixel_terms.x + pixel_terms.y * plant.distance)));
#ifdef DEPTH_ONLY
  grown.bend = vec2(0.0);  // a shadow map is kept for several frames
#else
  vec3 direction = normalize(view_direction(plant.foot + vec3(0.0, 0.0, 0.5 * plant.size.y), plant.distance + 1e-3));
  Air air = air_before(direction, plant.distance, plant.foot.z);
  float against_sun = max(dot(direction, sun_direction), 0.0);
  leaves_and_snow = vec4(by_night(species[kind].rgb * plant.tint.rgb * (2.0 - 0.2 * wetness)), max(2.0 * fract(plant.picture), snow_cover));
  bark_and_backlight = vec4(by_night(species[kind + 1].rgb), against_sun * against_sun * min(species[kind + 1].w, 1.0));
  to_sun = vec3(sun_direction.xy * grown.turn, sun_direction.z);
  sunshine = sun_light * air.clear * (plant.tint.a * cloud_sunlight(plant.foot));
  skylight = sky_light * air.clear;
  haze = air.haze;
#endif
  return grown;
}

vec3 from_model(vec3 point, Grown grown) {
  return vec3(grown.turn * point.xy * grown.scale.x + grown.bend * (point.z * point.z), point.z * grown.scale.z);
}
