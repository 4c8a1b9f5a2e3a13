// Overland 1.2
// Lays the clouds over the picture, at the depth where a ray enters them: those that were marched, or a flat layer from above.
#include "cloud_layer.glsl"
#include "tone_map.glsl"

uniform sampler2D marched;
uniform float spread;

in vec2 uv;
out vec4 pixel;  // premultiplied

void main() {
  vec3 towards = view_forward + (2.0 * uv.x - 1.0) * view_right + (2.0 * uv.y - 1.0) * view_up, ray = normalize(towards);
  Climb climb = climb_of(ray);
#ifdef CLOUD_VOLUME
  float nearest = clamp(climb.start, cloud_layer.x, cloud_layer.x + cloud_layer.y);
  float along = nearest == climb.start ? 0.0 : reaches(climb, nearest);
  // Four bilinear reads hide the noise of the march.
  vec4 apart = vec4(0.55, 0.55, -0.55, -0.55) / vec2(textureSize(marched, 0)).xyxy * spread;
  pixel = 0.25 * (textureLod(marched, uv + apart.xy, 0.0) + textureLod(marched, uv + apart.zw, 0.0) + textureLod(marched, uv + apart.zy, 0.0) + textureLod(marched, uv + apart.xw, 0.0));
#else
  // It is lit by how much thinner it gets towards the sun. By eye.
  float along = reaches(climb, cloud_layer.x);
  vec2 at = ray.xy * min(along, 1e7);
  float size = sqrt(length(dFdx(at)) * length(dFdy(at))) + 1.0;
  vec2 systems = cloud_systems(at, size);
  float wisps = 0.09 * (textureLod(weather_noise, 17.0 * (cloud_origin + at / CLOUD_REPEAT_METRES), log2(size / 7.0)).g - 0.5);
  float depth = cloud_map(at, systems, size) + wisps;
  float lit = clamp(0.62 + 0.6 * min(depth, 0.3) + 3.0 * (depth - cloud_map(at + sun_direction.xy * max(350.0, size), systems, 2.0 * size)), 0.25, 1.2);
  float cover = 0.97 * smoothstep(0.0, 0.12 + min(size / 6e3, 0.14), depth) * cloud_fade;
  pixel = behind_air(vec4(0.3 * sky_colour(vec3(ray.xy, 0.6)) + 0.2 * sky_light + cloud_light * (1.1 * lit), 1.0) * cover, ray, along, cloud_layer.x);
  if (linear_frame == 0.0) pixel.rgb = tone_map(pixel.rgb / max(pixel.a, 1e-3)) * pixel.a;
#endif
  if (along >= kNever || pixel.a < 1e-3) discard;
  gl_FragDepth = min(near_plane * length(towards) * metres_per_unit / (along + 1e-3), 1.0);
}
