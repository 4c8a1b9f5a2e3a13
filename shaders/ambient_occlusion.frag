// Overland 1.2
// Screen-space ambient occlusion at half size, after McGuire's Scalable Ambient Obscurance (2012). It writes the share of
// light that is left, and the logarithm of the distance, by which it is blurred. All sizes are by eye.
#include "scene_depth.glsl"

uniform float noise_shift;
out vec4 pixel;

const int kTaps = 8;
const float kLeastMetres = 1.3, kMostMetres = 14.0, kReachPerDistance = 0.025;  // from the foot of a wall to a gap between crowns
const float kLeastRise = 0.18;  // the sine that the ground's own facets stay under
const float kStrength = 2.5;

// Of two neighbours, the one on the same surface.
vec3 step_along(vec2 uv, vec3 here, vec2 texel) {
  vec3 ahead = position_at(uv + texel) - here, behind = here - position_at(uv - texel);
  return dot(ahead, ahead) < dot(behind, behind) ? ahead : behind;
}

void main() {
  vec2 texel = 1.0 / vec2(textureSize(scene_depth, 0));
  vec2 uv = (2.0 * gl_FragCoord.xy - 0.5) * texel;
  vec3 here = position_at(uv);
  float distance = dot(here, view_forward);
  vec3 normal = normalize(cross(step_along(uv, here, vec2(texel.x, 0.0)), step_along(uv, here, vec2(0.0, texel.y))) - 1e-9 * here);
  float reach = clamp(kReachPerDistance * distance, kLeastMetres / metres_per_unit, kMostMetres / metres_per_unit);
  float pixels = min(reach / (pixel_terms.y * distance), 0.08 / texel.y);
  // Four by four pixels have all sixteen turns, which the blur then averages.
  ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
  float noise = fract(float((cell.x * 4 + cell.y) * 7 & 15) / 16.0 + noise_shift);
  float hidden = 0.0;
  for (int tap = 0; tap < kTaps; ++tap) {
    float turn = 2.39996 * float(tap) + 6.28319 * noise;
    vec3 to = position_at(uv + vec2(cos(turn), sin(turn)) * texel * (1.0 + pixels * (float(tap) + fract(4.0 * noise)) / float(kTaps))) - here;
    float gap = length(to) + 1e-6;
    hidden += max(dot(to, normal) / gap - kLeastRise, 0.0) * clamp(2.0 - gap / reach, 0.0, 1.0);
  }
  pixel = vec4(1.0 / (1.0 + kStrength * hidden / float(kTaps) * smoothstep(2.0, 6.0, pixels)), log2(distance), 0.0, 1.0);
}
