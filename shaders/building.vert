// Overland 1.2
// Buildings: boxes with roofs, lit at their vertices.
#include "lighting.glsl"
#include "tone_map.glsl"

layout(location = 0) in vec4 foot;  // sample x, sample y, ground height, rise above it
layout(location = 1) in vec4 face;  // from the face's middle, up it, its width, the wall's height
layout(location = 2) in vec4 colour;
layout(location = 3) in vec4 normal;  // alpha is the pattern, plus 8 for each step of lamplight
layout(location = 4) in float cull_size;

uniform vec2 pixel_size;  // fixed, and per unit of distance

out vec2 on_face;  // in metres
flat out vec4 shape;  // width, wall height, pattern, metres per pixel
flat out vec3 lit;
flat out vec3 haze;
out vec3 lamp_lit;
#ifdef SHADOW_MAPS
out vec3 from_the_eye;
flat out vec3 outward;
flat out vec3 sun_share;  // of `lit`
#endif

void main() {
  vec3 position = from_eye(foot.xyz);
  float distance = length(position);
  float pixel = pixel_size.x + pixel_size.y * distance;
  // Far buildings sink into the ground, whose colour has their roofs in it.
  float standing = clamp(4.0 * (1.0 - pixel / cull_size), 0.0, 1.0);
  position.z += foot.w * standing - (1.0 - standing) * pixel;
  gl_Position = to_clip(position);

  on_face = face.xy * metres_per_unit;
  shape = vec4(face.zw * metres_per_unit, mod(normal.a * 255.0 + 0.5, 8.0) - 0.5, pixel * metres_per_unit);
  vec3 facing = normal.xyz * (255.0 / 127.0) - 1.0;
  Material material = Material(weathered(to_linear(colour.rgb), facing.z, 0.2), facing, 0.0);
  Air air = air_before(view_direction(position, distance), distance, position.z);
  float sunlit = colour.a * cloud_sunlight(position);
  lamp_lit = material.albedo * lamp_light(0.8 * normal.a * float(normal.a > 7.5 / 255.0), max(foot.w, 0.0) * metres_per_unit);
  haze = air.haze;
  lit = shade(material, sunlit, bounce_light(facing)) * air.clear;
#ifdef SHADOW_MAPS
  from_the_eye = position;
  outward = facing;
  sun_share = sunlight_on(material, sunlit) * air.clear;
#endif
}
