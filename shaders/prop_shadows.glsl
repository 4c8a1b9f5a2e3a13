// Overland 1.2
// Reads the cascaded ShadowMaps, with four taps of percentage-closer filtering (PCF).
#include "frame.glsl"

const float kFinestCascade = 3.0;

#ifdef SHADOW_MAPS
uniform sampler2DArrayShadow shadow_maps;

float shadow_taps(vec3 position, vec3 normal, bool is_soft, float finest) {
  const vec3 kZooms = vec3(SHADOW_GROWTH, SHADOW_GROWTH * SHADOW_GROWTH, SHADOW_GROWTH * SHADOW_GROWTH * SHADOW_GROWTH);
  // Against shadow acne, by eye: a normal offset in texels, and a depth bias of about one step of a 16-bit map.
  const float kNormalOffset = 1.8, kDepthBias = 2e-5;
  const float kFadeFrom = 0.65;  // of the reach
  float distance = length(position);
  if (distance >= shadow_reach) return 1.0;  // the maps have one level and one filter, so no read needs derivatives
  // This runs for every layer of leaves, so it compares where it could take logarithms.
  vec3 is_inside = step(distance * kZooms, vec3(shadow_reach)) * step(vec3(1.0, 2.0, 3.0), vec3(finest));
  float zoom = 1.0 + dot(is_inside, kZooms - vec3(1.0, kZooms.xy));
  vec4 origin = is_inside.z > 0.0 ? shadow_origins[3] : is_inside.y > 0.0 ? shadow_origins[2] : is_inside.x > 0.0 ? shadow_origins[1] : shadow_origins[0];
  vec3 at = mat3(to_shadow) * (position + normal * (kNormalOffset * origin.w)) + origin.xyz;
  vec4 tap = vec4(0.5 + 0.5 * zoom * at.xy, dot(is_inside, vec3(1.0)), at.z + kDepthBias);
  vec4 apart = vec4(0.5, -0.5, 0.0, 0.0) / float(textureSize(shadow_maps, 0).x);
  float lit = is_soft ? 0.25 * (texture(shadow_maps, tap + apart.xxzz) + texture(shadow_maps, tap + apart.xyzz) +
                                texture(shadow_maps, tap + apart.yxzz) + texture(shadow_maps, tap + apart.yyzz))
                      : texture(shadow_maps, tap);
  return mix(lit, 1.0, smoothstep(kFadeFrom, 1.0, distance / shadow_reach));
}
#else
float shadow_taps(vec3 position, vec3 normal, bool is_soft, float finest) { return 1.0; }
#endif

// The share of the sun that props leave at a point. `normal` keeps a caster from shading itself.
float prop_sunlight(vec3 position, vec3 normal) { return shadow_taps(position, normal, true, kFinestCascade); }

// Among leaves one tap will do, and some light is always scattered in; by eye.
float leaf_sunlight(vec3 position, float finest) { return 0.2 + 0.8 * shadow_taps(position, sun_direction, false, finest); }
