// The share of the sun that plants and buildings leave at a point. `normal` keeps a caster from shading itself.
#ifdef PROP_SHADOWS
uniform sampler2DArrayShadow shadow_maps;

float prop_sunlight(vec3 position, vec3 normal) {
  const float kCascades = 4.0, kGrowth = 3.0, kSide = 2048.0;
  float distance = length(position);
  if (distance >= shadow_reach) return 1.0;
  float cascade = clamp(floor(log2(0.94 * shadow_reach / distance) / log2(kGrowth)), 0.0, kCascades - 1.0);
  float zoom = pow(kGrowth, cascade);
  float texel = 2.0 * shadow_reach / (zoom * kSide);
  vec3 at = (to_shadow * vec4(position + normal * (1.8 * texel), 1.0)).xyz;
  vec4 tap = vec4(0.5 + 0.5 * zoom * at.xy, cascade, at.z + 2e-5);
  const vec4 kApart = vec4(0.5, -0.5, 0.0, 0.0) / kSide;
  float lit = texture(shadow_maps, tap + kApart.xxzz) + texture(shadow_maps, tap + kApart.xyzz) +
              texture(shadow_maps, tap + kApart.yxzz) + texture(shadow_maps, tap + kApart.yyzz);
  return mix(0.25 * lit, 1.0, smoothstep(0.65, 1.0, distance / shadow_reach));
}
#else
float prop_sunlight(vec3 position, vec3 normal) { return 1.0; }
#endif
