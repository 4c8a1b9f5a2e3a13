#include "engine/sources/daggerfall/paint/ground_sets.h"

#include <glm/geometric.hpp>

#include "engine/art/patterns.h"
#include "engine/kit/noise.h"
#include "engine/sources/daggerfall/land/tile_table.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland::daggerfall {
namespace {

using Looks = std::array<Look, kGroundCount>;
using Shares = std::array<float, kGroundCount>;

Looks summer_looks(GroundSet set) {
  using enum Pattern;
  constexpr Look kSea{kWater, rgb(0x35648F)};
  constexpr Look kMountainRock{kRock, rgb(0x67635E)};
  constexpr Look kPavedRoad{kCobbles, rgb(0x867E70)};
  constexpr Look kWheat{kCrops, rgb(0x9C8A44)};
  switch (set) {
    case kDesertSet:
      return {{kSea,
               {kSand, rgb(0xBEA478)},
               {kDirt, rgb(0xB6986A)},
               {kGravel, rgb(0xA4865E)},
               {kFlagstones, rgb(0xA08868)},
               {kCrops, rgb(0x7E8440)}}};
    case kMountainSet:
      return {{kSea, {kGrassyDirt, rgb(0x62663C)}, {kGrass, rgb(0x506438)}, kMountainRock, kPavedRoad, kWheat}};
    case kSwampSet:
      return {{kSea, {kMud, rgb(0x565834)}, {kGrass, rgb(0x3C6030)}, {kLeaves, rgb(0x34502A)}, kPavedRoad, kWheat}};
    default:
      return {
          {kSea, {kDirt, rgb(0x70703F)}, {kGrass, rgb(0x546E36)}, {kGrassyDirt, rgb(0x4C6234)}, kPavedRoad, kWheat}};
  }
}

Looks looks_of(GroundSet set, Season season) {
  constexpr float kWetDarkening = 0.8F;
  Looks looks = summer_looks(set);
  if (season == Season::kRain) {
    for (Look& look : looks) look.colour = to_rgba(to_vec3(look.colour) * kWetDarkening);
  } else if (season == Season::kWinter && set != kDesertSet) {
    looks[kDirt] = {Pattern::kSnow, rgb(0xD6DAE0)};
    looks[kGrass] = {Pattern::kSnow, rgb(0xE0E4EC)};
    looks[kStone] = {Pattern::kRockySnow, rgb(0xB4B8C0)};
    looks[kField] = {Pattern::kSand, rgb(0xCCD0D6)};
  }
  return looks;
}

/// How much of each ground a plan has at (x east, y north) in 0..1.
Shares shares_at(const TilePlan& plan, glm::vec2 at) {
  Shares shares{};
  float middle = 0;
  if (plan.middle == kRoad) {
    middle = saturate(0.5F + (at.x - at.y) * 3);
  } else if (plan.middle != kGroundCount) {
    middle = smooth_step(0.5F, 0.12F, glm::distance(at, glm::vec2(0.5F)));
  }
  if (middle > 0) shares.at(plan.middle) = middle;
  for (size_t corner = 0; corner < 4; ++corner) {
    shares.at(plan.corners.at(corner)) +=
        (1 - middle) * ((corner & 1) != 0 ? at.x : 1 - at.x) * ((corner & 2) != 0 ? at.y : 1 - at.y);
  }
  return shares;
}

/// Lets each ground win where its share, helped by its own bumps, is the largest.
Image generate_tile(const TilePlan& plan, const std::array<Image, kGroundCount>& plain, const Grid<float>& raggedness) {
  constexpr float kBlendWidth = 0.3F;
  Image tile(kTilePictureSide, kTilePictureSide);
  for (int y = 0; y < tile.height(); ++y) {
    for (int x = 0; x < tile.width(); ++x) {
      Shares claims = shares_at(plan, (glm::vec2(x, tile.height() - 1 - y) + 0.5F) / static_cast<float>(tile.width()));
      for (size_t ground = 0; ground < claims.size(); ++ground) {
        const float bumps = static_cast<float>(plain[ground](x, y).a) / 255;
        claims[ground] *= 0.6F + 0.8F * bumps + raggedness(x, y) * (ground % 2 == 0 ? 1.0F : -1.0F);
      }
      const float needed = *std::max_element(claims.begin(), claims.end()) * (1 - kBlendWidth);
      glm::vec4 sum(0);
      float total = 0;
      for (size_t ground = 0; ground < claims.size(); ++ground) {
        const float weight = claims[ground] - needed;
        if (weight <= 0) continue;
        sum += weight * glm::vec4(to_vec3(plain[ground](x, y)), ground == kWater ? 0 : 255);
        total += weight;
      }
      tile(x, y) = to_rgba(sum / total);
    }
  }
  return tile;
}

std::vector<Image> generate_set(const Looks& looks) {
  std::array<Image, kGroundCount> plain;
  for (size_t ground = 0; ground < plain.size(); ++ground) {
    plain[ground] = paint_pattern(looks[ground], kTilePictureSide, static_cast<uint32_t>(ground));
  }
  // It fades out at the tile's edges, where a border must meet the next tile's however that is turned.
  Grid<float> raggedness(kTilePictureSide, kTilePictureSide);
  for (int y = 0; y < kTilePictureSide; ++y) {
    for (int x = 0; x < kTilePictureSide; ++x) {
      const glm::vec2 at = (glm::vec2(x, y) + 0.5F) / static_cast<float>(kTilePictureSide);
      const float inside = smooth_step(0, 0.2F, std::min({at.x, at.y, 1 - at.x, 1 - at.y}));
      raggedness(x, y) =
          inside * (0.5F * tiling_noise(at.x, at.y, 4, 4, 1) + 0.35F * tiling_noise(at.x, at.y, 10, 10, 2));
    }
  }
  std::vector<Image> tiles;
  tiles.reserve(kGroundRecords);
  for (int record = 0; record < kGroundRecords; ++record)
    tiles.push_back(generate_tile(plan_of(record), plain, raggedness));
  return tiles;
}

/// The game's tiles do not say where their water is, but it is the only blue in them.
void mark_water(Image& tile, const TilePlan& plan) {
  const bool has_water = plan.middle == kWater || std::count(plan.corners.begin(), plan.corners.end(), kWater) > 0;
  const bool all_water = plan.middle == kGroundCount && plan.corners == Corners{};
  for (Rgba& texel : tile.values()) {
    const float dry = all_water ? 0 : has_water ? smooth_step(55, 15, static_cast<float>(texel.b - texel.r)) : 1;
    texel.a = to_byte(dry * 255);
  }
}

}  // namespace

GroundArt load_ground_sets(const Landscape& landscape, Season season) {
  GroundArt art;
  int side = kTilePictureSide;
  for (const auto& [number, tiles] : landscape.ground_sets) {
    for (const Image& tile : tiles) side = side_to_hold(tile, side);
  }
  for (const GroundSet set : {kDesertSet, kMountainSet, kTemperateSet, kSwampSet}) {
    const auto stored = landscape.ground_sets.find(ground_archive(set, season));
    std::vector<Image> tiles =
        stored != landscape.ground_sets.end() ? stored->second : std::vector<Image>(kGroundRecords);
    std::vector<Image> generated;
    for (size_t record = 0; record < tiles.size(); ++record) {
      if (tiles[record].empty()) {
        if (generated.empty()) generated = generate_set(looks_of(set, season));
        tiles[record] = resized(generated[record], side, side);
      } else {
        tiles[record] = resized(tiles[record], side, side);
        mark_water(tiles[record], plan_of(static_cast<int>(record)));
      }
    }
    std::move(tiles.begin(), tiles.end(), std::back_inserter(art.pictures));
  }
  return art;
}

}  // namespace overland::daggerfall
