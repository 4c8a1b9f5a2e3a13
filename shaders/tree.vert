// Overland 1.2
// A near plant's mesh. As it recedes, its parts shrink away in the order of their ranks, and the cards that are left grow.
#include "grown_plant.glsl"

layout(location = 0) in vec4 anchor_and_rank;
layout(location = 1) in vec4 offset_and_openness;
layout(location = 2) in vec4 normal_and_looseness;
layout(location = 3) in vec3 vertex_texel;

uniform int first_plant;

out vec4 normal_and_tone;
out vec2 uv;
flat out vec2 layer_and_cutoff;

void main() {
  Plant plant = fetch_plant(first_plant + gl_InstanceID);
  Grown grown = grow(plant);
  float looseness = normal_and_looseness.w;
  float detail = clamp(grown.apparent * DETAIL_PER_SIZE, LEAST_DETAIL, 1.1);
  float drawn = detail;
#ifndef FINE_FOLIAGE
  // Inside a wood the far side of a crown is mostly hidden, and gets fewer cards. By eye.
  const vec3 kCrownMiddle = vec3(0.0, 0.0, 0.6);
  float farther = dot(normalize(from_model(anchor_and_rank.xyz - kCrownMiddle, grown) + 1e-6), normalize(plant.foot + kCrownMiddle * plant.size.y));
  if (plant.is_in_wood) drawn *= 1.0 - 0.7 * looseness * smoothstep(0.0, 0.6, farther) * smoothstep(0.3, 0.8, plant.distance / plant.size.y);
#endif
  float kept = clamp((drawn - anchor_and_rank.w) * 10.0, 0.0, 1.0);
  vec3 offset = offset_and_openness.xyz * kept * mix(1.0, pow(detail, -0.33), looseness);
  vec3 position = plant.foot + from_model(anchor_and_rank.xyz + offset, grown);
  // A card flutters about its middle. By eye.
  position += looseness * 0.35 * length(grown.bend) * sin(vec3(3.1, 4.3, 3.7) * seconds + 50.0 * anchor_and_rank.wxy + 30.0 * offset.yzx) * kept * min(length(offset) * 6.0, 1.0);
  gl_Position = to_clip(position);
  normal_and_tone = vec4(normal_and_looseness.xyz, sqrt(offset_and_openness.w));
  uv = vertex_texel.xy;
  layer_and_cutoff = vec2(vertex_texel.z, mix(1.3, 0.42, smoothstep(1.0, 1.2, grown.apparent)));
  // Leaves part before an eye that is among them.
  layer_and_cutoff.y += looseness * fade_out(1.5, 4.0, length(plant.foot + from_model(anchor_and_rank.xyz, grown)) * metres_per_unit);
  // Where it would be without wind, as its shadow is.
  grown.bend = vec2(0.0);
  look_up_shadow(plant.foot + from_model(anchor_and_rank.xyz + offset, grown) + sun_direction * (0.12 * plant.size.x * looseness + 0.02 * plant.size.x), 2.0);
}
