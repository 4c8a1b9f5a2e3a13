// Overland 1.2
// The layer of clouds in space, for rays from the eye. Lengths are in metres, with heights as they are stored.
#include "atmosphere.glsl"
#include "clouds.glsl"

uniform sampler2D cloudiness;  // the climate's, over the world
uniform float climate_weight;
uniform float eye_cloudiness;

// A ray's height above the haze's floor is a parabola of the distance along it, since the picture may bend.
struct Climb {
  float start;
  float slope;
  float curve;
};

Climb climb_of(vec3 ray) { return Climb(eye_altitude * metres_per_unit, ray.z / exaggeration, bend / metres_per_unit * dot(ray.xy, ray.xy) / exaggeration); }
float height_at(Climb climb, float along) { return climb.start + along * (climb.slope + along * climb.curve); }

const float kNever = 1e9;

// How far along it first gets to that height.
float reaches(Climb climb, float height) {
  float rise = height - climb.start, square = climb.slope * climb.slope + 4.0 * climb.curve * rise;
  float along = 2.0 * rise / (climb.slope + sign(rise) * sqrt(max(square, 0.0)) + 1e-12);
  return square >= 0.0 && along >= 0.0 ? min(along, kNever) : kNever;
}

// What the climate and large weather systems add to `cloud_depth`, and in y how much of the small clouds they leave, whose
// repeat would show from orbit. By eye.
vec2 cloud_systems(vec2 metres, float pixel) {
  vec2 place = eye_place() * metres_per_unit + metres;
  float orbital = smoothstep(6e3, 7e4, eye_altitude * metres_per_unit + 0.25 * length(metres));
  vec2 swirl = textureLod(weather_noise, place / 2.3e6, 0.0).rg - 0.5;
  float lod = log2(pixel / 1100.0);
  float systems = textureLod(weather_noise, place / 1.3e6 + 0.14 * swirl, lod - 2.2).r + 0.6 * textureLod(weather_noise, place / 2.9e5 + 0.3 * swirl.yx, lod).g - 0.8;
  float climate = textureLod(cloudiness, place / (world_size * metres_per_unit), 0.0).r - eye_cloudiness;
  return vec2(sqrt(orbital) * systems - 0.07 * orbital + climate_weight * climate, 1.0 - 0.6 * orbital);
}

// `cloud_depth` at so many metres from the eye.
float cloud_map(vec2 metres, vec2 systems, float pixel) {
  vec2 uv = cloud_origin + metres / CLOUD_REPEAT_METRES;
  float lod = log2(pixel * 256.0 / CLOUD_REPEAT_METRES);
  vec2 noise = vec2(textureLod(weather_noise, uv, lod).r, textureLod(weather_noise, uv * kFrayRepeats, lod + 2.3).g);
  noise = 0.5 + (noise - 0.5) * systems.y;
  return cloud_depth(noise.x, noise.y) + systems.x;
}

// Premultiplied `cloud` with the air in front of it.
vec4 behind_air(vec4 cloud, vec3 ray, float along, float height) {
  vec3 position = vec3(ray.xy * along, (height - eye_altitude * metres_per_unit) * exaggeration) / metres_per_unit;
  float distance = length(position) + 1e-3;
  vec3 direction = position / distance;
  vec3 clear = transmittance(distance, position.z);
  // Seen from below, what the air takes is made up by the sky behind.
  if (direction.z > 0.0) return cloud * clear.g + vec4(cloud.rgb * (clear - clear.g) + haze_colour(direction) * cloud.a * (clear.g - clear), 0.0);
  return vec4(mix(haze_colour(direction) * cloud.a, cloud.rgb, clear), cloud.a);
}
