// Overland 1.2
// Instanced models, lit at their vertices.
#include "lighting.glsl"
#include "tone_map.glsl"

layout(location = 0) in vec3 vertex;
layout(location = 1) in vec2 vertex_uv;
layout(location = 2) in vec3 vertex_normal;
layout(location = 3) in vec4 colour;
layout(location = 4) in vec4 traits;  // the owner's share, glow, which copy of the mesh this is, and its texture's layer
layout(location = 5) in ivec3 batch;  // its first object, the copies that an instance draws, and the object after its last

uniform usamplerBuffer instances;  // three texels to an ObjectList::Instance
uniform vec3 list_origin;  // that their feet count from
uniform bool has_glass;

out vec4 lit;  // alpha is its opacity. With neither a texture nor shadows to come, it is the colour to display
#if defined(TEXTURED) || defined(SHADOW_MAPS)
flat out vec3 haze;
#endif
#ifdef TEXTURED
out vec3 uv;
#endif
#ifdef SHADOW_MAPS
out vec3 from_the_eye;
out vec3 outward;
out vec3 sun_share;  // of `lit`
#endif

// Parts that lie on each other may be drawn by different variants.
invariant gl_Position;

vec4 unpacked(uint bytes) { return vec4(uvec4(bytes) >> uvec4(0, 8, 16, 24) & 0xFFu) / 255.0; }
vec3 turned(vec3 v, vec2 facing) { return vec3(facing * v.x + vec2(-facing.y, facing.x) * v.y, v.z); }

void main() {
  int object = batch.x + gl_InstanceID * batch.y + int(traits.z * 255.0 + 0.5);
  int texel = 3 * min(object, batch.z - 1);
  uvec4 foot_and_tint = texelFetch(instances, texel);
  uvec4 scale_and_owner = texelFetch(instances, texel + 1);
  vec3 facing_and_lamplight = uintBitsToFloat(texelFetch(instances, texel + 2).xyz);
  vec2 facing = facing_and_lamplight.xy;
  vec3 foot = list_origin + uintBitsToFloat(foot_and_tint.xyz);
  vec3 scale = uintBitsToFloat(scale_and_owner.xyz);
  // The last instance may have copies to spare, which collapse.
  vec3 position = foot + turned(vertex * scale, facing) * float(object < batch.z);
  gl_Position = to_clip(position);

  vec3 normal = normalize(turned((vertex_normal * (255.0 / 127.0) - 1.0) / scale, facing) + vec3(0.0, 0.0, 1e-6));
  vec4 tint = unpacked(foot_and_tint.w);  // alpha is 0 in the shadow of a hill
  vec3 albedo = to_linear(colour.rgb * mix(tint.rgb, unpacked(scale_and_owner.w).rgb, traits.x));
#ifndef TEXTURED
  albedo = weathered(albedo, normal.z, 0.2);
#endif
  Material material = Material(albedo, normal, traits.y);
  vec3 lamplight = lamp_light(0.7 * facing_and_lamplight.z, max(vertex.z * scale.z, 0.0) * metres_per_unit);
  float sunlit = tint.a * cloud_sunlight(foot);
  float distance = length(foot);
  Air air = air_before(view_direction(foot, distance), distance, foot.z);
  lit = vec4(shade(material, sunlit, bounce_light(normal) + lamplight) * air.clear, colour.a);
#if defined(TEXTURED) || defined(SHADOW_MAPS)
  haze = air.haze;
#else
  lit.rgb = write_colour(lit.rgb + air.haze + (has_glass ? window_light * (1.0 - lit.a) : vec3(0.0)));
#endif
#ifdef TEXTURED
  uv = vec3(vertex_uv, traits.w * 255.0);
#endif
#ifdef SHADOW_MAPS
  from_the_eye = position;
  outward = normal;
  sun_share = sunlight_on(material, sunlit) * air.clear;
#endif
}
