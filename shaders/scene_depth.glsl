// Overland 1.2
// Reads the finished frame's depth, in a perspective view.
#include "frame.glsl"

uniform sampler2D scene_depth;

const float kSkyDistance = 1e10;

// Along the view axis.
float distance_at(vec2 uv) { return near_plane / max(textureLod(scene_depth, uv, 0.0).r, near_plane / kSkyDistance); }

// Of the texel's middle, since that is where its depth was taken.
vec3 position_at(vec2 uv) {
  vec2 size = vec2(textureSize(scene_depth, 0));
  uv = (floor(uv * size) + 0.5) / size;
  return (view_forward + (2.0 * uv.x - 1.0) * view_right + (2.0 * uv.y - 1.0) * view_up) * distance_at(uv);
}

// Interleaved gradient noise (Jimenez, 2014), from 0 to 1.
float pixel_noise(float shift) { return fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))) + shift); }
