// Overland 1.2
// Screen-space reflections for water (McGuire and Mara, 2014): the mirrored ray is marched through the frame's depth, and
// what it meets takes the place of the sky that the water was drawn with.
#include "scene_depth.glsl"
#include "water_surface.glsl"
#include "waves.glsl"

uniform sampler2D picture;

// The place in the picture, and the reciprocal of the distance. All three run in a straight line along a ray.
vec3 on_screen(vec3 position) {
  vec4 clip = view_projection * vec4(position, 1.0);
  return vec3(0.5 * clip.xy / clip.w + 0.5, 1.0 / clip.w);
}

bool is_behind_scene(vec3 at) { return distance_at(at.xy) * at.z < 1.0; }

// What to add to water at `position` that mirrors by the share `mirrors`. In `picture`, alpha is short of 1 on water.
vec3 reflection_at(vec3 position, float mirrors, float noise) {
  const int kSteps = 20, kHalvings = 5;
  const float kSlopeShare = 0.55;  // of the waves', which would tear the image up with one ray to a pixel; by eye
  const float kBrightest = 1.5;    // the sun has its own glitter
  float distance = length(position);
  vec3 direction = position / distance;
  vec2 slope = waves_at(position, metres_per_unit * pixel_terms.y * distance * max(1.0, 0.5 / max(-direction.z, 0.02))).xy;
  vec3 mirrored = mirrored_ray(direction, kSlopeShare * slope / (1.0 + distance * metres_per_unit / 300.0));
  vec3 from = on_screen(position);
  vec3 way = on_screen(position + mirrored * (dot(mirrored, view_forward) > 0.0 ? 300.0 : 0.5) * distance) - from;
  float room = min((way.y > 0.0 ? 1.0 - from.y : from.y) / max(abs(way.y), 1e-6), 1.0);
  float before = 0.0, after = room;
  int steps = mirrors > 0.01 ? kSteps : 0;
  for (int i = 0; i < steps; ++i) {
    float share = (float(i) + 0.5 + 0.5 * noise) / float(kSteps);
    share *= share * room;
    // Behind something that stands far in front of the water, the ray goes on.
    vec3 at = from + way * share;
    float met = distance_at(at.xy);
    if (met * at.z < 1.0 && met * from.z > 0.97 && textureLod(picture, at.xy, 0.0).a > 0.99) {
      after = share;
      break;
    }
    before = share;
  }
  for (int i = 0; i < min(steps, kHalvings); ++i) {
    float middle = 0.5 * (before + after);
    if (is_behind_scene(from + way * middle)) after = middle; else before = middle;
  }
  vec3 end = from + way * after;
  float is_sound = distance_at(end.xy) * from.z > 0.97 ? fade_out(0.9, 1.0, end.y) * fade_out(0.49, 0.53, abs(end.x - 0.5)) : 0.0;
  vec3 met = clamp(textureLod(picture, end.xy, 0.0).rgb, 0.0, kBrightest);
  // What was met has the air in front of it already.
  return steps > 0 ? mirrors * is_sound * (met - through(air_before(direction, distance, position.z), mirrored_sky(mirrored_ray(direction, slope)))) : vec3(0.0);
}
