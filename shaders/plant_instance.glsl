// Overland 1.2
// Fetches a Plant from a buffer texture, and says how large it is drawn.
#include "frame.glsl"

uniform usamplerBuffer plants;  // two texels to each
uniform vec2 pixel_size;        // that plants are culled by: fixed, and per unit of distance
#ifdef IN_WOOD
uniform float wood_sparseness;
#endif

struct Plant {
  vec3 foot;
  float distance;
  vec2 size;
  float picture;
  vec4 tint;    // alpha is 0 in the shadow of a hill
  float spent;  // the share of the way to its cull size
  float chance;  // from 0 to 1, by its place
  bool is_in_wood;
};

Plant fetch_plant(int index) {
  const float kShrinkSpeed = 3.5;  // a plant shrinks over the last 1 / this of the way to its cull size
  uvec4 root = texelFetch(plants, 2 * index);  // sample x, sample y, height, cull size
  uvec4 rest = texelFetch(plants, 2 * index + 1);  // width, height, picture, tint
  vec3 foot = from_eye(uintBitsToFloat(root.xyz));
  float distance = length(foot);
  float spent = (pixel_size.x + pixel_size.y * distance) / uintBitsToFloat(root.w);
  float picture = uintBitsToFloat(rest.z);
  bool is_in_wood = false;
#ifdef IN_WOOD
  is_in_wood = picture >= IN_WOOD;
  if (is_in_wood) spent *= wood_sparseness, picture -= IN_WOOD;
#endif
  // Far plants shrink into the ground one after the other, so a forest thins instead of ending.
  return Plant(foot, distance, uintBitsToFloat(rest.xy) * clamp(kShrinkSpeed * (1.0 - spent), 0.0, 1.0), picture,
               vec4(uvec4(rest.w) >> uvec4(0, 8, 16, 24) & 0xFFu) / 255.0, spent, float((root.x * 0x9E3779B1u ^ root.y) * 0x2C1B3C6Du >> 16) / 65536.0, is_in_wood);
}
