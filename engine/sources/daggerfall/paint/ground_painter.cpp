#include "engine/sources/daggerfall/paint/ground_painter.h"

#include <glm/geometric.hpp>

#include "engine/kit/fractal.h"
#include "engine/nature/country.h"
#include "engine/sources/daggerfall/land/roads.h"
#include "engine/sources/daggerfall/paint/ground_sets.h"
#include "engine/support/colour.h"
#include "engine/support/float4.h"
#include "engine/support/image_filters.h"

namespace overland::daggerfall {
namespace {

/// Slow changes from lush to dry, which keep one tile set from looking like wallpaper.
constexpr std::array<Octave, 4> kDryness{
    {{{0.00022, 14}, 0.7F}, {{0.0011, 15}, 0.6F}, {{0.0047, 16}, 0.5F}, {{0.021, 17}, 0.35F}}};
constexpr glm::vec3 kTintPerDryness(0.3F, 0.19F, 0.12F);
constexpr glm::vec3 kMeadowTint(1.42F, 1.24F, 1.06F);  ///< open grass is lighter than the woods, as it is from the air
constexpr glm::vec3 kUplandTint(1.3F, 1.2F, 1.55F);
constexpr float kMostBlueInGrass = 90;   ///< more is snow
constexpr float kBrightestGround = 208;  ///< snow is dimmed to this, to leave room for its relief
constexpr float kMoorLift = 0.25F;       ///< mountains and swamps are so dark that they would hide their shape
/// How far grass has grown over the patches of dirt and stone. Left all alike, they would dapple the whole land.
constexpr std::array<Octave, 2> kOvergrowth{{{{0.0016, 18}, 1.0F}, {{0.007, 19}, 0.6F}}};
constexpr Rgba kShallowSeaColour = rgb(0x428088);
constexpr Rgba kShelfColour = rgb(0x1F5C72);
constexpr Rgba kSand = rgb(0xB4A478);  ///< generated sets have one dirt for fields and beaches
constexpr float kDeepFrom = 5;         ///< h below the surface

/// Plain ground is turned at random, or its rows would show as stripes from afar.
TileByte turned_wild_tile(glm::ivec2 tile, const Corners& corners) {
  const bool is_plain = corners[0] == corners[1] && corners[0] == corners[2] && corners[0] == corners[3];
  return is_plain ? TileByte{static_cast<uint8_t>(corners[0] | hash(tile.x, tile.y, 0) << 6)} : wild_tile(corners);
}

}  // namespace

TileByte choose_tile(const Site* site, const SampleGrid& grid, const Grid<Cover>& cover, glm::ivec2 at) {
  const std::array<const Cover*, 4> around{&cover(at.x, at.y), &cover(at.x + 1, at.y), &cover(at.x, at.y + 1),
                                           &cover(at.x + 1, at.y + 1)};
  const Corners corners{around[0]->ground(), around[1]->ground(), around[2]->ground(), around[3]->ground()};
  const glm::ivec2 tile = grid.at(at.x, at.y);
  TileByte chosen = site != nullptr ? site->tile_at(tile - site->corner) : kWildTile;
  if (chosen.is_wild() && around[0]->road_edge < 2) {
    chosen =
        road_tile({around[0]->road_edge, around[1]->road_edge, around[2]->road_edge, around[3]->road_edge}, corners[0]);
  }
  return chosen.is_wild() ? turned_wild_tile(tile, corners) : chosen;
}

Grid<TilePicture> choose_tiles(const Sites& sites, const SampleGrid& grid, const Grid<Cover>& cover) {
  const Site* site = sites.at(grid.first / kPixelTiles);
  Grid<TilePicture> tiles(grid.count.x - 1, grid.count.y - 1);
  for (int j = 0; j < tiles.height(); ++j) {
    for (int i = 0; i < tiles.width(); ++i) {
      const TileByte tile = choose_tile(site, grid, cover, {i, j});
      tiles(i, j) = TilePicture(picture_of(cover(i, j).set, tile.record()), tile.turns());
    }
  }
  return tiles;
}

GroundPainter::GroundPainter(const Landscape& landscape, const Sites& sites, const GroundArt& art)
    : landscape_(landscape), sites_(sites) {
  std::transform(art.pictures.begin(), art.pictures.end(), std::back_inserter(means_), mean_colour);
}

glm::vec4 GroundPainter::mean_of(GroundSet set, int record) const { return means_[picture_of(set, record)]; }

void GroundPainter::paint(const SampleGrid& grid, const Grid<Cover>& cover, Surface& surface) const {
  paint_wild(grid, cover, surface);
  Grid<LandUse> use(grid.count.x, grid.count.y);
  paint_roads(cover, use, surface);
  paint_sites(grid, cover, use, surface);
  mellow(grid, cover, use, surface);
  if (grid.stride == 1) surface.tiles.push_back(choose_tiles(sites_, grid, cover));
}

void GroundPainter::mellow(const SampleGrid& grid, const Grid<Cover>& cover, const Grid<LandUse>& use,
                           Surface& surface) const {
  const Grid<float> growth = sample_fractal(kOvergrowth, grid);
  glm::vec4 greenness(0);  // like `Cover::set_shares`
  for (int set = 0; set < kGroundSetCount; ++set) {
    const glm::vec3 grass = mean_of(static_cast<GroundSet>(set), kGrass);
    greenness[set] =
        smooth_step(1.0F, 1.15F, grass.g / std::max({grass.r, grass.b, 1.0F})) * smooth_step(120, 70, grass.g);
  }
  std::array<Float4, kGroundSetCount> grasses{};
  std::array<float, kGroundSetCount> exposures{};
  for (int set = 0; set < kGroundSetCount; ++set) {
    grasses.at(set) = to_float4(mean_of(static_cast<GroundSet>(set), kGrass));
    exposures.at(set) = std::min(kBrightestGround / std::max(grasses.at(set)[2], 1.0F), 1.0F);
  }
  const std::span<const Cover> covers = cover.values();
  const std::span<const LandUse> uses = use.values();
  const std::span<const float> growths = growth.values();
  const std::span<const Rgba> colours = surface.colour.values();
  const std::span<Rgba> tints = surface.tint.values();
  for (size_t i = 0; i < covers.size(); ++i) {
    const Cover& here = covers[i];
    const Float4 colour = at_least(to_float4(colours[i]), 1);
    const float green = glm::dot(greenness, here.set_shares);
    const float wild = uses[i].wild * (1 - here.beach) * (1 - here.shares[kWater]);
    const float overgrown = wild * green * (0.25F + 0.55F * smooth_step(-0.4F, 0.3F, growths[i]));
    const float grassy = uses[i].lawn + glm::mix(wild * here.shares[kGrass], 1.0F, overgrown);
    const Float4 mellowed =
        blend(colour, grasses[here.set], overgrown) * (1 + to_float4(kMeadowTint - 1.0F, 0) * (green * grassy));
    float exposure = exposures[here.set];
    if (const float moor = here.set_shares[kMountainSet] + here.set_shares[kSwampSet]; moor > 0)
      exposure *= 1 + kMoorLift * wild * moor * smooth_step(110, 70, colour[1]);
    tints[i] = to_rgba(to_float4(tints[i]) * mellowed / colour * exposure);
  }
}

void GroundPainter::paint_wild(const SampleGrid& grid, const Grid<Cover>& cover, Surface& surface) const {
  const Grid<float> dryness = sample_fractal(kDryness, grid);
  surface.tint = {grid.count.x, grid.count.y};
  std::array<std::array<Float4, 4>, kGroundSetCount> plains{};  // by `Ground`
  for (int set = 0; set < kGroundSetCount; ++set) {
    for (const Ground ground : {kWater, kDirt, kGrass, kStone}) {
      const glm::vec4 mean = mean_of(static_cast<GroundSet>(set), ground);
      plains.at(set).at(ground) = to_float4(mean, mean.a);
    }
  }
  const bool has_plain_dirt = landscape_.ground_sets.empty();
  const std::span<const Cover> covers = cover.values();
  const std::span<Rgba> colours = surface.colour.values();
  const std::span<Rgba> tints = surface.tint.values();
  for (size_t i = 0; i < covers.size(); ++i) {
    const Cover& here = covers[i];
    const auto colour_in = [&](GroundSet set) {
      const std::array<Float4, 4>& plain = plains[set];
      return plain[kWater] * here.shares[kWater] + plain[kDirt] * here.shares[kDirt] +
             plain[kGrass] * here.shares[kGrass] + plain[kStone] * here.shares[kStone];
    };
    const Float4 colour = colour_in(here.set);
    // Bright ground, such as sand and snow, would clip and turn yellow.
    Float4 tint = 1 + to_float4(kTintPerDryness) * (dryness.values()[i] * saturate(1.5F - colour[1] * (1 / 140.0F)));
    const auto tint_towards = [&](Float4 wanted, Float4 shown, float share) {
      tint = blend(tint, wanted / at_least(shown, 1), share);
    };
    if (here.set_shares[here.set] < 1) {
      // Both sides of a climate border are tinted towards their mix, so only the pattern changes at the line.
      Float4 mix{};
      for (const GroundSet set : {kDesertSet, kMountainSet, kTemperateSet, kSwampSet})
        mix += colour_in(set) * here.set_shares[set];
      tint *= mix / at_least(colour, 1);
    }
    if (here.upland > 0 && colour[2] < kMostBlueInGrass)
      tint *= 1 + to_float4(kUplandTint - 1.0F) * (here.upland * (1 - here.set_shares[kDesertSet]));
    if (here.beach > 0 && has_plain_dirt && colour[2] < kSand.b) tint_towards(to_float4(kSand), colour, here.beach);
    if (here.shares[kWater] > 0) {
      const Float4 offshore = blend(to_float4(kDeepSeaColour), to_float4(kShelfColour), here.shelf);
      tint_towards(blend(to_float4(kShallowSeaColour), offshore, saturate(here.sea_depth / kDeepFrom)),
                   plains[here.set][kWater], here.shares[kWater]);
    }
    colours[i] = to_rgba(colour);
    tints[i] = to_rgba(tint * kNeutralTint);
  }
}

void GroundPainter::paint_roads(const Grid<Cover>& cover, Grid<LandUse>& use, Surface& surface) const {
  for (size_t i = 0; i < cover.values().size(); ++i) {
    const Cover& here = cover.values()[i];
    if (here.way_edge < 1.5F || here.road > 0) use.values()[i].wild = here.shares[kGrass] * (1 - here.road);
    if (here.road == 0) continue;
    Rgba& colour = surface.colour.values()[i];
    colour = to_rgba(glm::mix(to_vec4(colour), mean_of(here.set, kRoadRecord), here.road));
  }
}

void GroundPainter::paint_sites(const SampleGrid& grid, const Grid<Cover>& cover, Grid<LandUse>& use,
                                Surface& surface) const {
  constexpr int kMostTaps = 4;
  const int taps = std::clamp(grid.stride, 2, kMostTaps);
  const int step = std::max(grid.stride / taps, 1);
  sites_.for_each_in(grid, [&](const Site& site, glm::ivec2 first, glm::ivec2 last) {
    for (int j = first.y; j <= last.y; ++j) {
      for (int i = first.x; i <= last.x; ++i) {
        const glm::ivec2 low = grid.at(i, j) - site.corner - step * taps / 2;
        if (glm::clamp(low, site.scale_map.low - step * taps, site.scale_map.high) != low) continue;
        const glm::vec4 wild = to_vec4(surface.colour(i, j));
        glm::vec4 sum(0);
        const float per_tap = 1 / static_cast<float>(taps * taps);
        LandUse shares{.wild = 0};
        for (int tap = 0; tap < taps * taps; ++tap) {
          const TileByte tile = site.tile_at(low + glm::ivec2(tap % taps, tap / taps) * step);
          sum += tile.is_wild() ? wild : mean_of(cover(i, j).set, tile.record());
          shares.wild += tile.is_wild() ? per_tap * use(i, j).wild : 0;
          shares.lawn += tile.record() == kGrass ? per_tap : 0;
        }
        surface.colour(i, j) = to_rgba(sum * per_tap);
        use(i, j) = shares;
      }
    }
  });
}

}  // namespace overland::daggerfall
