#include "engine/sources/daggerfall/ground_painter.h"

#include "engine/sources/daggerfall/ground_sets.h"
#include "engine/sources/daggerfall/roads.h"
#include "engine/terrain/colour.h"
#include "engine/terrain/fractal.h"
#include "engine/terrain/image_filters.h"

namespace overland::daggerfall {
namespace {

/// Slow changes from lush to dry, which keep one tile set from looking like wallpaper.
constexpr std::array<Octave, 4> kDryness{
    {{{0.00022, 14}, 0.7F}, {{0.0011, 15}, 0.6F}, {{0.0047, 16}, 0.5F}, {{0.021, 17}, 0.35F}}};
constexpr glm::vec3 kTintPerDryness(0.3F, 0.19F, 0.12F);
constexpr Rgba kShallowSeaColour = rgb(0x3A7490);
constexpr Rgba kSand = rgb(0xB4A478);  ///< generated sets have one dirt for fields and beaches
constexpr float kDeepFrom = 5;         ///< h below the surface
/// Past this stride a road is too thin to show.
constexpr int kCoarsestRoadStride = 32;

/// Plain ground is turned at random, or its rows would show as stripes from afar.
TileByte turned_wild_tile(glm::ivec2 tile, const Corners& corners) {
  const bool is_plain = corners[0] == corners[1] && corners[0] == corners[2] && corners[0] == corners[3];
  return is_plain ? TileByte{static_cast<uint8_t>(corners[0] | hash(tile.x, tile.y, 0) << 6)} : wild_tile(corners);
}

}  // namespace

TileByte choose_tile(const Landscape& landscape, const Sites& sites, glm::ivec2 tile, const Corners& corners) {
  const glm::ivec2 pixel = tile / kPixelTiles;
  TileByte chosen = kWildTile;
  if (const Site* site = sites.at(pixel)) chosen = site->tile_at(tile - site->corner);
  if (const uint8_t roads = roads_in(landscape, pixel); roads != 0 && chosen.is_wild()) {
    chosen = road_tile(roads, tile % kPixelTiles, corners[0]);
  }
  return chosen.is_wild() ? turned_wild_tile(tile, corners) : chosen;
}

Grid<TilePicture> choose_tiles(const Landscape& landscape, const Sites& sites, const SampleGrid& grid,
                               const Grid<Cover>& cover) {
  Grid<Ground> grounds(grid.count.x, grid.count.y);
  std::transform(cover.values().begin(), cover.values().end(), grounds.values().begin(),
                 [](const Cover& each) { return each.ground(); });
  const glm::ivec2 pixel = grid.first / kPixelTiles;
  const bool is_wilderness = sites.at(pixel) == nullptr && roads_in(landscape, pixel) == 0;
  Grid<TilePicture> tiles(grid.count.x - 1, grid.count.y - 1);
  for (int j = 0; j < tiles.height(); ++j) {
    for (int i = 0; i < tiles.width(); ++i) {
      const Corners corners{grounds(i, j), grounds(i + 1, j), grounds(i, j + 1), grounds(i + 1, j + 1)};
      const TileByte tile = is_wilderness ? turned_wild_tile(grid.at(i, j), corners)
                                          : choose_tile(landscape, sites, grid.at(i, j), corners);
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
  if (!landscape_.roads.empty() && grid.stride <= kCoarsestRoadStride) paint_roads(grid, cover, surface);
  paint_sites(grid, cover, surface);
  if (grid.stride == 1) surface.tiles.push_back(choose_tiles(landscape_, sites_, grid, cover));
}

void GroundPainter::paint_wild(const SampleGrid& grid, const Grid<Cover>& cover, Surface& surface) const {
  const Grid<float> dryness = sample_fractal(kDryness, grid);
  surface.tint = {grid.count.x, grid.count.y};
  for (size_t i = 0; i < cover.values().size(); ++i) {
    const Cover& here = cover.values()[i];
    const auto colour_in = [&](GroundSet set) {
      const glm::vec4* plain = &means_[picture_of(set, 0)];
      return plain[kWater] * here.shares[kWater] + plain[kDirt] * here.shares[kDirt] +
             plain[kGrass] * here.shares[kGrass] + plain[kStone] * here.shares[kStone];
    };
    const glm::vec4 colour = colour_in(here.set);
    // Bright ground, such as sand and snow, would clip and turn yellow.
    glm::vec3 tint = 1.0F + kTintPerDryness * (dryness.values()[i] * saturate(1.5F - colour.g / 140));
    if (here.set != kPeakSet && here.set_shares[here.set] < 1) {
      // Both sides of a climate border are tinted towards their mix, so only the pattern changes at the line.
      glm::vec3 mix(0);
      for (const GroundSet set : {kDesertSet, kMountainSet, kTemperateSet, kSwampSet})
        mix += glm::vec3(colour_in(set)) * here.set_shares[set];
      tint *= mix / glm::max(glm::vec3(colour), 1.0F);
    }
    if (here.beach > 0 && landscape_.ground_sets.empty() && colour.b < kSand.b)
      tint = glm::mix(tint, to_vec3(kSand) / glm::max(glm::vec3(colour), 1.0F), here.beach);
    if (here.shares[kWater] > 0) {
      const glm::vec3 sea =
          glm::mix(to_vec3(kShallowSeaColour), to_vec3(kOpenSeaColour), saturate(here.sea_depth / kDeepFrom));
      tint = glm::mix(tint, sea / glm::max(glm::vec3(mean_of(here.set, kWater)), 1.0F), here.shares[kWater]);
    }
    surface.colour.values()[i] = to_rgba(colour);
    surface.tint.values()[i] = to_rgba(tint * kNeutralTint);
  }
}

void GroundPainter::paint_roads(const SampleGrid& grid, const Grid<Cover>& cover, Surface& surface) const {
  constexpr float kRoadTiles = 1.8F;
  const auto stride = static_cast<float>(grid.stride);
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const uint8_t roads = roads_in(landscape_, grid.at(i, j) / kPixelTiles);
      if (roads == 0) continue;
      const float distance = distance_to_road(roads, grid.at(i, j) % kPixelTiles);
      const float share = saturate((kRoadTiles / 2 - distance) / stride + 0.5F) -
                          saturate((-kRoadTiles / 2 - distance) / stride + 0.5F);
      if (share > 0)
        surface.colour(i, j) =
            to_rgba(glm::mix(to_vec4(surface.colour(i, j)), mean_of(cover(i, j).set, kRoadRecord), share));
    }
  }
}

void GroundPainter::paint_sites(const SampleGrid& grid, const Grid<Cover>& cover, Surface& surface) const {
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
        for (int tap = 0; tap < taps * taps; ++tap) {
          const TileByte tile = site.tile_at(low + glm::ivec2(tap % taps, tap / taps) * step);
          sum += tile.is_wild() ? wild : mean_of(cover(i, j).set, tile.record());
        }
        surface.colour(i, j) = to_rgba(sum / static_cast<float>(taps * taps));
      }
    }
  });
}

}  // namespace overland::daggerfall
