#include "engine/sources/daggerfall/paint/vegetation.h"

#include <bit>

#include <glm/geometric.hpp>

#include "engine/kit/fractal.h"
#include "engine/support/colour.h"
#include "engine/support/float4.h"

namespace overland::daggerfall {
namespace {

/// By `Ground`: water, dirt, grass, stone.
constexpr std::array<float, 4> kChances{0, 0.2F, 0.9F, 0.05F};
constexpr float kSteepestSlope = 1.19F;  ///< 50 degrees
constexpr int kClearingTiles = 4;
constexpr float kVergeTiles = 0.8F;

constexpr std::array<Octave, 5> kWoods{
    {{{0.00008, 26}, 0.7F}, {{0.0004, 20}, 0.8F}, {{0.0021, 21}, 1.0F}, {{0.008, 22}, 0.7F}, {{0.027, 23}, 0.3F}}};
/// A tile whose coordinates are multiples of 2^rank is still sampled by chunks of that stride, so its tree can last
/// longer. These are the pixel sizes between which each rank goes, in metres.
constexpr int kTopRank = 2;
constexpr std::array<float, kTopRank + 2> kLasting{1.5F, 2.8F, 5.6F, 9};
constexpr float kShrubLastingPerMetre = 0.22F;

Plant grow(const Sprite& sprite, glm::vec3 root, float cull_size, uint32_t hashed) {
  const float bright = 112 + static_cast<float>(hashed & 31);
  return {root, sprite.size.y >= 4 ? cull_size : std::min(cull_size, sprite.size.y * kShrubLastingPerMetre),
          sprite.size * (0.85F + static_cast<float>(hashed >> 5 & 15) / 50), static_cast<float>(sprite.picture),
          to_rgba({bright + static_cast<float>(hashed >> 9 & 15) - 6, bright, bright - 4})};
}

}  // namespace

const Flora& Vegetation::flora_at(const Cover& cover) const { return floras_[climate_index(cover.climate)]; }

float Vegetation::fertility(const Patch& patch, const Cover& cover, glm::ivec2 sample) const {
  const float height = patch.heights(sample.x, sample.y);
  const glm::vec2 slope = patch.slopes(sample.x, sample.y);
  if (height < landscape_.style.beach * kMetresPerHeight || glm::dot(slope, slope) > kSteepestSlope * kSteepestSlope)
    return 0;
  const float by_climate = 1 - 0.75F * cover.set_shares[kDesertSet];
  const float left_free = (1 - cover.road) * (1 - cover.shares[kWater]);
  constexpr float kFullElevation = 128;
  constexpr float kLeastByHeight = 0.4F;
  return by_climate * left_free * std::clamp(height / kMetresPerElevation / kFullElevation, kLeastByHeight, 1.0F);
}

bool Vegetation::is_kept_clear(glm::ivec2 tile) const {
  const glm::ivec2 pixel = tile / kPixelTiles;
  const glm::ivec2 within = tile % kPixelTiles;
  const Site* site = sites_.at(pixel);
  return site != nullptr &&
         glm::clamp(within, site->scale_map.low - kClearingTiles, site->scale_map.high + kClearingTiles) == within;
}

void Vegetation::paint(const Patch& patch, const Grid<Cover>& cover, Surface& surface) const {
  constexpr float kCanopyCover = 1.9F;
  constexpr float kSoftnessPerStride = 0.008F;
  const SampleGrid& grid = patch.grid;
  Grid<float> woods = sample_fractal(kWoods, grid);
  // From far up, crisp edges would only mottle the relief.
  const float edge =
      0.03F + 1.5F * unresolved_deviation(kWoods, grid.stride) + kSoftnessPerStride * static_cast<float>(grid.stride);
  // Light and dark crowns, without which a far wood would look like a shadow.
  const float crowns = 0.55F * std::min(std::sqrt(4 / static_cast<float>(grid.stride)), 1.0F);
  for (float& value : woods.values()) value = smooth_step(-edge, edge, value);
  sites_.for_each_in(grid, [&](const Site& site, glm::ivec2 first, glm::ivec2 last) {
    for (int j = first.y; j <= last.y; ++j) {
      for (int i = first.x; i <= last.x; ++i)
        woods(i, j) *= smooth_step(1, 0.75F, site.scale_map.weight(grid.at(i, j) - site.corner));
    }
    if (patch.wants_props && grid.stride == 1) set_out_scenery(site, patch, cover, surface);
  });
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const float fertile = fertility(patch, cover(i, j), {i, j});
      if (fertile == 0) continue;
      if (patch.wants_props && grid.stride <= 1 << kTopRank && i + 1 < grid.count.x && j + 1 < grid.count.y)
        scatter(patch, cover(i, j), {i, j}, fertile, woods(i, j), surface);
      if (woods(i, j) == 0) continue;
      const Float4 tint = to_float4(surface.tint(i, j));
      const Float4 ground = to_float4(surface.colour(i, j)) * tint * (1 / kNeutralTint);
      const Float4 darker = at_most(to_float4(flora_at(cover(i, j)).canopy) / at_least(ground, 1), 0.95F) *
                            (1 + crowns * (hash_unit(grid.x(i), grid.y(j), 41) - 0.5F));
      const float share =
          std::min(kCanopyCover * fertile, 0.85F) * woods(i, j) * (surface.colour(i, j).b > 150 ? 0.4F : 1);
      surface.tint(i, j) = to_rgba(blend(tint, tint * darker, share));
    }
  }
}

void Vegetation::scatter(const Patch& patch, const Cover& cover, glm::ivec2 sample, float fertility, float woods,
                         Surface& surface) const {
  const glm::ivec2 tile = patch.grid.at(sample.x, sample.y);
  const auto roll = [&](uint32_t purpose) { return hash_unit(tile.x, tile.y, 30 + purpose); };
  if (roll(0) >= fertility * kChances[kGrass]) return;
  const bool is_tree = roll(1) < glm::mix(0.025F, 0.8F, woods);
  if (!is_tree && patch.grid.stride > 1) return;
  if (roll(0) >= fertility * kChances.at(is_tree ? patch_ground_at(tile) : cover.ground())) return;
  const int rank = std::min(std::countr_zero(static_cast<unsigned>(tile.x | tile.y)), kTopRank);
  const glm::vec2 at = glm::vec2(tile) + glm::vec2(roll(2), roll(3)) * static_cast<float>(1 << rank);
  if (is_kept_clear(at) || cover.way_edge < kVergeTiles + glm::distance(at, glm::vec2(tile))) return;
  const std::vector<Sprite>& choice = is_tree ? flora_at(cover).trees : flora_at(cover).shrubs;
  const uint32_t hashed = hash(tile.x, tile.y, 40);
  const float sunk = 0.6F * glm::length(patch.slopes(sample.x, sample.y));
  surface.plants.push_back(grow(choice[(hashed >> 16) % choice.size()], {at, patch.height_at(at) - sunk},
                                glm::mix(kLasting.at(rank), kLasting.at(rank + 1), roll(4)), hashed));
}

void Vegetation::set_out_scenery(const Site& site, const Patch& patch, const Grid<Cover>& cover,
                                 Surface& surface) const {
  for (const auto [sample, record] : site.scenery_on(patch.grid)) {
    const glm::ivec2 root = patch.grid.at(sample.x, sample.y);
    surface.plants.push_back(grow(flora_at(cover(sample.x, sample.y)).by_record.at(record),
                                  {root, patch.heights(sample.x, sample.y)}, kLasting[1], hash(root.x, root.y, 40)));
  }
}

}  // namespace overland::daggerfall
