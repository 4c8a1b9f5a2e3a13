// Overland 1.2
// Ray-marches the clouds (Schneider, "The Real-time Volumetric Cloudscapes of Horizon Zero Dawn", 2015). A cloud is as
// tall as its map is deep, and billows eat into it. Their shapes and their light are by eye.
#include "cloud_layer.glsl"
#include "scene_depth.glsl"

uniform sampler3D billows;
uniform int steps;
uniform float noise_shift;

in vec2 uv;
out vec4 pixel;  // premultiplied

const float kExtinction = 0.012;  // per metre
const float kBillowRepeats = 13.0;  // to one of the map's
const float kFarthestMetres = 9e4;

// From 0 to 1. `rise` is the share of the layer's thickness, and `edge` the metres over which it gets dense.
float density(float depth, float rise, float billow, float edge) {
  float top = min(3.2 * depth, 0.55 + 0.45 * depth);
  float inside = min(min(top - rise, 0.9 * depth), 3.0 * (rise - 0.12 * cloud_gloom)) * cloud_layer.y + (billow - 0.58) * min(0.5 * cloud_layer.y, 1000.0);
  return clamp(inside / edge + 0.3 - 18.0 / edge, 0.0, 1.0) * smoothstep(-0.02, 0.03, depth) * smoothstep(0.0, 0.035, rise);
}

vec3 billow_place(vec3 metres) { return vec3(cloud_origin, 0.0) * kBillowRepeats + metres * (kBillowRepeats / CLOUD_REPEAT_METRES); }

// The light that a point scatters towards the eye.
vec3 cloud_colour(vec3 at, float depth, float rise, float own, vec2 systems, float pixel, float phase, vec3 ambient) {
  vec3 near = at + sun_direction * 110.0, far = at + sun_direction * 520.0;
  float far_depth = cloud_map(far.xy, systems, max(pixel, 60.0));
  float thickness = 60.0 * own + 190.0 * density(mix(depth, far_depth, 0.25), (near.z - cloud_layer.x) / cloud_layer.y, textureLod(billows, billow_place(near), 0.0).r, 90.0) +
                420.0 * density(far_depth, (far.z - cloud_layer.x) / cloud_layer.y, 0.5, 200.0);
  thickness *= kExtinction * (1.0 + 4.0 * cloud_gloom * (1.0 - rise)) / (1.0 + pixel / 120.0);
  // Light that has been scattered many times reaches deeper (Wrenninge, 2013).
  float sunlit = phase * exp(-1.1 * thickness) + 0.26 * exp(-0.25 * thickness);
  float buried = clamp(min(3.2 * depth, 0.55 + 0.45 * depth) - rise, 0.0, 1.0) * cloud_layer.y / 1500.0;
  return cloud_light * sunlit + ambient * (0.3 + 0.5 * exp(-(1.3 + cloud_gloom) * buried * (0.4 + 0.6 * own)));
}

void main() {
  vec3 towards = view_forward + (2.0 * uv.x - 1.0) * view_right + (2.0 * uv.y - 1.0) * view_up, ray = normalize(towards);
  Climb climb = climb_of(ray);
  float base = reaches(climb, cloud_layer.x), top = reaches(climb, cloud_layer.x + cloud_layer.y);
  bool is_inside = climb.start > cloud_layer.x && climb.start < cloud_layer.x + cloud_layer.y;
  float from = is_inside ? 0.0 : min(base, top);
  float to = min(is_inside ? min(base, top) : max(base, top), from + 2.6e4 + 0.3 * from);
  // What stands before the layer hides it by the depth test, and its edge must find cloud behind it.
  float solid = distance_at(uv) * length(towards) * metres_per_unit;
  to = solid > from ? min(to, solid) : to;
  float gone = cloud_tops > 0.0 && climb.start > cloud_layer.x ? 1.0 : fade_out(0.4 * kFarthestMetres, kFarthestMetres, from) * (cloud_tops > 0.0 ? 1.0 : cloud_fade);

  float angle = 2.0 * pixel_terms.y;
  vec2 systems = cloud_systems(ray.xy * from, angle * from + 1.0);
  float to_sun = dot(ray, sun_direction);
  float phase = 0.5 + 0.12 * to_sun + 0.12 / pow(1.49 - 1.4 * to_sun, 1.2);
  vec3 ambient = mix(0.42 * sky_colour(vec3(ray.xy, 0.6)) + 0.3 * haze_colour(vec3(ray.xy, 0.0)) + 0.28 * sky_light, 1.5 * haze_colour(vec3(ray.xy, 0.0)), min(3.0 * cloud_gloom, 1.0) * step(climb.start, cloud_layer.x + 0.3 * cloud_layer.y));
  // Steps grow with the distance, and there are fewer where the way through is short.
  float growth = log((to + 600.0) / (from + 600.0));
  int count = from < kNever && gone > 0.0 ? clamp(int(float(steps) * (0.3 + 0.5 * growth + (to - from) / (2e4 + from))), 4, steps) : 0;
  // An ordered dither, which the texels that are read together even out.
  ivec2 texel = ivec2(gl_FragCoord.xy);
  float noise = fract(float((texel.x ^ texel.y) & 1) * 0.5 + float(texel.y & 1) * 0.25 + 0.25 * pixel_noise(0.0) + noise_shift), clear = 1.0;
  vec3 light = vec3(0.0);
  vec2 middle = vec2(0.0);
  for (int i = 0; i < count && clear > 0.02; ++i) {
    float along = (from + 600.0) * exp(growth * (float(i) + noise) / float(count)) - 600.0;
    vec3 at = vec3(ray.xy * along, height_at(climb, along));
    float rise = (at.z - cloud_layer.x) / cloud_layer.y, pixel_size = angle * along + 1.0, stride = (along + 600.0) * growth / float(count);
    float depth = cloud_map(at.xy, systems, pixel_size);
    float billow = textureLod(billows, billow_place(at), 0.0).r + 0.3 * (textureLod(billows, 4.0 * billow_place(at), 0.0).r - 0.5) * fade_out(25.0, 90.0, pixel_size);
    float own = density(depth, rise, mix(0.55, billow, fade_out(200.0, 900.0, pixel_size)), 60.0 + 0.9 * stride);
    own *= fade_out(0.75, 1.0, (along - from) / (2.6e4 + 0.3 * from));
    if (own == 0.0) continue;
    float taken = clear * (1.0 - exp(-kExtinction * own * stride / (1.0 + stride / 250.0 + pixel_size / 400.0)));
    light += taken * cloud_colour(at, depth, rise, own, systems, pixel_size, phase, ambient);
    middle += taken * vec2(along, at.z);
    clear -= taken;
  }
  middle /= max(1.0 - clear, 1e-4);
  pixel = clear < 1.0 ? behind_air(vec4(light, 1.0 - clear) * (gone / max(1.0 - clear, 0.98)), ray, middle.x, middle.y) : vec4(0.0);
}
