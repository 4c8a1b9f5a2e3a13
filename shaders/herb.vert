// Overland 1.2
// Grass, corn, flowers, ferns and reeds, as cards that face the eye. An instance is a plot of the ground. Its cards lie
// in an even sequence, so the first few are a sparser cover, and each finds in the chunk's maps what grows at its root.
// Lengths are in metres; all are by eye.
#include "country_colours.glsl"
#include "lighting.glsl"
#include "prop_shadows.glsl"
#include "tone_map.glsl"
#include "wind.glsl"

uniform usamplerBuffer plots;  // two texels to a HerbPass::Plot
uniform int first_plot;
uniform int plots_across;  // a cell
uniform vec2 lushness;     // the cards in a plot by the eye, and the distance at which the last has gone
uniform sampler2DArray ground_maps;
uniform sampler2DArray weight_maps;
uniform sampler2DArray shore_maps;

out vec2 uv;
flat out vec4 blossom_and_layer;
out vec3 lit;
flat out vec3 haze;

vec4 chances(uvec3 seed) {
  uint bits = (seed.x * 0x9E3779B1u ^ seed.y * 0x85EBCA77u) + seed.z * 0xC2B2AE3Du;
  bits = (bits ^ bits >> 15) * 0x2C1B3C6Du;
  bits = (bits ^ bits >> 13) * 0x297A2D39u;
  return vec4(uvec4(bits) >> uvec4(0, 8, 16, 24) & 0xFFu) / 255.0;
}

// As the finest mesh has it, whose diagonals alternate.
float height_in(vec4 corners, vec2 at, bool is_odd) {
  if (is_odd) corners = corners.yxwz, at.x = 1.0 - at.x;
  return corners.x + max(at.x, at.y) * ((at.x > at.y ? corners.y : corners.z) - corners.x) + min(at.x, at.y) * (corners.w - (at.x > at.y ? corners.y : corners.z));
}

struct Herb {
  float layer;
  vec2 size;  // 0 where nothing grows
  vec3 colour;
};

// `drift` is a noise over some metres.
Herb herb_at(vec2 map_uv, float slot, vec4 chance, float drift) {
  vec4 low = textureLod(weight_maps, vec3(map_uv, 2.0 * slot), 0.0), high = textureLod(weight_maps, vec3(map_uv, 2.0 * slot + 1.0), 0.0);
  vec4 shore = textureLod(shore_maps, vec3(map_uv, slot), 0.0);
  vec3 excess = excess_of(textureLod(ground_maps, vec3(map_uv, 2.0 * slot), 0.0), low, high, shore);
  float from_water = (2.0 * shore.r - 1.0) * SHORE_METRES;
  float tall = shore.a / max(low.x + low.z, 0.3);
  float bank = (1.0 - sea_share(shore)) * (1.0 - high.w - high.z) * fade_out(1.5, 4.5, abs(from_water + 0.5));
  if (bank * (drift + 0.8 * low.x) > 0.45 + 0.5 * chance.x) return Herb(REEDS, vec2(1.1, 1.2 + 0.9 * chance.y), vec3(0.3, 0.36, 0.2) + 0.09 * chance.z * vec3(1.0, 0.5, 0.3));
  float dry = smoothstep(0.5, 2.0, from_water);
  if (low.y > 0.5) {
    float is_fern = float(chance.x < 0.16 * smoothstep(0.4, 0.9, drift)), is_grass = float(chance.x > 0.75 + 0.5 * drift);
    return Herb(is_fern > 0.0 ? FERNS : GRASS, dry * (0.7 + 0.6 * chance.y) * (is_fern * vec2(1.5, 0.9) + is_grass * vec2(0.7, 0.3)), vec3(0.3, 0.38, 0.18));
  }
  float stands = dry * smoothstep(0.0, 0.12, low.x + low.z - 0.42 - 0.25 * chance.x) * smoothstep(0.03, 0.15, tall);
  if (low.z > low.x) return Herb(CORN, stands * vec2(0.85, tall * tall * (0.8 + 0.2 * chance.y)), kLayerColours[2] + excess);
  vec3 colour = (kLayerColours[0] + excess) * (1.0 + (drift - 0.5) * vec3(0.2, 0.08, 0.06));
  float tussock = chance.z > 0.97 - 0.1 * drift ? 1.2 : 0.0;
  return Herb(chance.w < 0.6 * tall * (drift - 0.35) ? FLOWERS : GRASS, stands * vec2(0.7, (0.1 + 0.75 * tall * tall) * (0.55 + 0.5 * chance.y + 0.4 * drift + tussock)), colour * (1.0 + tussock * vec3(-0.1, -0.1, -0.05)));
}

void main() {
  const vec3 kBlossoms[4] = vec3[](vec3(0.9, 0.9, 0.84), vec3(0.88, 0.76, 0.16), vec3(0.56, 0.42, 0.72), vec3(0.9, 0.86, 0.6));
  const float kMeanTone = 0.7;  // of the blades that show
  int card = gl_VertexID >> 2;
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1);
  vec4 heights = uintBitsToFloat(texelFetch(plots, 2 * (first_plot + gl_InstanceID)));
  uvec4 cell = texelFetch(plots, 2 * (first_plot + gl_InstanceID) + 1);
  int part = int(cell.z >> 8), chunk_cells = textureSize(shore_maps, 0).x - 1;
  float slot = float(cell.z & 255u);
  vec4 chance = chances(uvec3(cell.xy, 1024 * part + card + 1)), cell_chance = chances(uvec3(cell.xy, 1024 * part));
  vec2 at = (vec2(part % plots_across, part / plots_across) + fract(vec2(0.7548777, 0.5698403) * float(card) + cell_chance.xy + 0.03 * chance.zw)) / float(plots_across);
  vec3 root = from_eye(vec3(cell.xy, height_in(heights, at, ((cell.x + cell.y) & 1u) != 0u))) + vec3(at * vec2(spacing, spacing * aspect), -0.03 / metres_per_unit);
  float distance = length(root), metres = distance * metres_per_unit;
  vec2 map_uv = (vec2(cell.xy & uint(chunk_cells - 1)) + at + 0.5) / float(chunk_cells + 1);
  vec2 place = (noise_origin + root.xy * metres_per_unit) * (6.2831853 / NOISE_WRAP_METRES);
  vec2 waves = sin(place * mat2(1570, 680, -961, 1242) + 2.0 * sin(place.yx * 867.0));
  Herb herb = herb_at(map_uv, slot, chance, 0.5 + 0.25 * (waves.x + waves.y));

  // Fewer and wider with distance. A card sinks into the ground before it is left out.
  float thinning = max(metres / FULL_HERB_METRES, 1.0);
  float shown = clamp(4.0 * (1.0 - (float(card) + cell_chance.w) * thinning * sqrt(thinning) / lushness.x), 0.0, 1.0) * fade_out(0.6, 1.0, metres / lushness.y);
  vec2 size = herb.size * vec2(min(sqrt(thinning), 1.9), shown * (1.0 - snow_cover)) / metres_per_unit;
  vec2 away = normalize(root.xy + 1e-4);
  vec2 across = vec2(away.y, -away.x) * (chance.z < 0.5 ? -1.0 : 1.0) + away * (chance.w - 0.5);
  vec3 mapped = textureLod(ground_maps, vec3(map_uv, 2.0 * slot + 1.0), 0.0).xyz;
  vec2 tilt = mapped.xy * (255.0 / 127.0) - 1.0;
  vec3 normal = vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 0.1)));
  // It leans away from an eye above it, which would otherwise see only its edge.
  vec3 up = vec3(away * (0.8 * max(-root.z, 0.0) / distance) + 0.22 * wind_at(root, chance.y) + 0.3 * (chance.zw - 0.5), 1.0);
  vec3 position = root + vec3(across, -dot(across, tilt) * exaggeration / normal.z) * ((corner.x - 0.5) * size.x) + normalize(up) * (corner.y * size.y);
  gl_Position = size.y > 0.0 ? to_clip(position) : vec4(0.0, 0.0, 2.0, 1.0);

  uv = vec2(corner.x, 1.0 - corner.y);
  vec3 albedo = weathered(to_linear(max(herb.colour, 0.03) * (0.9 + 0.2 * chance.z) / kMeanTone), 0.0, 0.0);
  float sunlit = mapped.z * cloud_sunlight(root) * max(shadow_taps(position, normal, false, kFinestCascade), 0.5 * chance.w * chance.w * float(herb.layer == FERNS));
  float against_sun = max(dot(root / distance, sun_direction), 0.0);
  Air air = air_before(root / distance, distance, root.z);
  lit = air.clear * shade(Material(albedo, normal, 0.0), sunlit, sun_light * (sunlit * corner.y * (0.08 + 0.35 * against_sun * against_sun)));
  // From afar a card is one patch, and the dark foot of its blades would draw stripes across a meadow.
  lit *= mix(1.0, mix(1.6, 0.75, corner.y), smoothstep(3.0, 14.0, metres));
  blossom_and_layer = vec4(to_linear(kBlossoms[int(3.99 * fract(cell_chance.z + 0.3 * chance.x))]) / albedo, herb.layer);
  haze = air.haze;
}
