#include "engine/sources/daggerfall/rich/country_painter.h"

#include <glm/geometric.hpp>

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/support/colour.h"

namespace overland::daggerfall {
namespace {

constexpr auto kCellSide = static_cast<float>(kTileMetres);

/// How much of each `Ground` a location's tile has at one of its corners, as `Corners` counts them.
void add_corner(TileByte tile, int corner, std::array<float, kGroundCount>& shares) {
  constexpr float kQuarter = 0.25F;
  if (tile.is_wild()) return;
  const float paved = plan_of(tile.record()).middle == kRoad ? kQuarter / 2 : 0;
  shares[kRoad] += paved;
  shares.at(corners_of(tile).at(corner)) += kQuarter - paved;
}

/// In tiles, per sample of the site's map pixel: how far the nearest tile is that its blocks do not leave wild.
Grid<float> distances_to(const Site& site) {
  constexpr float kFarTiles = 11;  // every site keeps this far from its map pixel's border
  Grid<float> tiles(kPixelTiles + 1, kPixelTiles + 1, kFarTiles);
  const glm::ivec2 low = glm::max(site.scale_map.low - static_cast<int>(kFarTiles), 1);
  const glm::ivec2 high = glm::min(site.scale_map.high + static_cast<int>(kFarTiles), kPixelTiles - 1);
  for (int y = low.y; y <= high.y; ++y) {
    for (int x = low.x; x <= high.x; ++x)
      tiles(x, y) = site.tile_at({x, y}).is_wild()
                        ? std::min({kFarTiles, tiles(x - 1, y) + 1, tiles(x, y - 1) + 1, tiles(x - 1, y - 1) + 1.4F})
                        : -1;
  }
  for (int y = high.y; y >= low.y; --y) {
    for (int x = high.x; x >= low.x; --x)
      tiles(x, y) = std::min({tiles(x, y), tiles(x + 1, y) + 1, tiles(x, y + 1) + 1, tiles(x + 1, y + 1) + 1.4F});
  }
  return tiles;
}

/// `distances` may be empty, and the rectangle around the site then stands for it.
void add_site(const Site& site, const Grid<float>& distances, glm::ivec2 tile, int stride, Surroundings& here) {
  constexpr float kPavingLead = 1.2F;  // or a street of one tile would be only half paved
  const glm::ivec2 outside = glm::max(site.scale_map.low + 2 - tile, tile - site.scale_map.high + 1);
  here.settlement = kCellSide * (distances.empty() ? static_cast<float>(std::max(outside.x, outside.y))
                                                   : distances(tile.x, tile.y) - 0.5F);
  if (std::max(outside.x, outside.y) > stride + 1) return;
  std::array<float, kGroundCount> shares{};
  const int apart = std::max(stride / 2, 1);
  for (int corner = 0; corner < 4; ++corner)
    add_corner(site.tile_at(tile + apart / 2 - apart * glm::ivec2(corner & 1, corner >> 1)), corner, shares);
  here.tended = {shares[kGrass], shares[kDirt] + shares[kStone], std::min(kPavingLead * shares[kRoad], 1.0F),
                 shares[kField]};
  if (shares[kWater] > 0)
    here.river = std::min(here.river, (1 - 2 * shares[kWater]) * kCellSide * static_cast<float>(stride));
}

}  // namespace

CountryPainter::CountryPainter(const Landscape& landscape, const HeightField& field, const Sites& sites,
                               const RichLand& land, Biomes biomes, Season season)
    : sites_(sites),
      land_(land),
      biomes_(std::move(biomes)),
      works_(land, field, sites),
      rules_{kSeaMetres, landscape.style.snow_line, kCellSide, season == Season::kWinter, season == Season::kRain} {}

void CountryPainter::paint(const Patch& patch, Surface& surface) const {
  constexpr glm::vec2 kSandByDunes(0.1F, 0.45F);
  constexpr int kCoarsestWorksStride = 2;
  constexpr int kCoarsestTracedStride = 4;
  const SampleGrid& grid = patch.grid;
  Grid<Surroundings> around(grid.count.x, grid.count.y);
  biomes_.sample(grid, around);
  const Grid<float> dunes = land_.dunes_on(grid);
  for (size_t i = 0; i < dunes.values().size(); ++i)
    around.values()[i].dunes = smooth_step(kSandByDunes.x, kSandByDunes.y, dunes.values()[i]);
  add_sea(patch, around);
  add_ways(grid, around);
  std::vector<TendedPlant> scenery;
  sites_.for_each_in(grid, [&](const Site& site, glm::ivec2 first, glm::ivec2 last) {
    const Grid<float> distances =
        grid.stride <= kCoarsestTracedStride && site.location->width > 1 ? distances_to(site) : Grid<float>();
    for (int j = first.y; j <= last.y; ++j) {
      for (int i = first.x; i <= last.x; ++i)
        add_site(site, distances, grid.at(i, j) - site.corner, grid.stride, around(i, j));
    }
    if (!patch.wants_props || grid.stride > 1) return;
    for (const auto [sample, record] : site.scenery_on(grid)) scenery.push_back({sample, is_tree_record(record)});
  });
  paint_country(patch, around, scenery, rules_, surface);
  if (patch.wants_props && grid.stride <= kCoarsestWorksStride) works_.add_to(grid, *art().nature, surface.plants);
}

/// The distance is the bed's height over its slope. Farther from the shore, where that would be a guess, a usual slope
/// serves.
void CountryPainter::add_sea(const Patch& patch, Grid<Surroundings>& around) const {
  constexpr float kHighestCoastMetres = kSeaMetres + 14;
  constexpr float kUsualSlope = 0.035F;  // in h to the metre, like the next
  constexpr float kLeastSlope = 0.01F;
  const SampleGrid& grid = patch.grid;
  if (*std::min_element(patch.heights.values().begin(), patch.heights.values().end()) > kHighestCoastMetres) return;
  const float step = kCellSide * static_cast<float>(grid.stride);
  // The sea is only a few h deep, which must still put a coarse sample well off the shore.
  const float usual_slope = std::min(kUsualSlope, 2 / step);
  const float least_slope = std::min(kLeastSlope, 0.5F / step);
  Grid<float> bed(grid.count.x + 2, grid.count.y + 2);
  land_.sample_bed({grid.first - grid.stride, grid.stride, grid.count + 2}, bed);
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      if (patch.heights(i, j) > kHighestCoastMetres) continue;
      const float over = bed(i + 1, j + 1) - kSeaHeight;
      const float slope =
          glm::length(glm::vec2(bed(i + 2, j + 1) - bed(i, j + 1), bed(i + 1, j + 2) - bed(i + 1, j))) / (2 * step);
      const float sure = smooth_step(4, 1, std::abs(over) / (1 + slope * step));
      // Water is painted on the ground, so on a steep coast it keeps off the cell that rises out of it.
      around(i, j).sea =
          over / glm::mix(usual_slope, std::max(slope, least_slope), sure) + kCellSide * saturate(8 * slope) * sure;
      if (over > 0 || patch.heights(i, j) <= kSeaMetres) continue;
      around(i, j).sea = std::max(around(i, j).sea, step);  // a location's level ground
    }
  }
}

void CountryPainter::add_ways(const SampleGrid& grid, Grid<Surroundings>& around) const {
  const auto add = [&](const Ways& ways, int coarsest_stride, float least_reach, float Surroundings::*distance) {
    if (grid.stride > coarsest_stride) return;
    const float reach = std::max(0.75F * static_cast<float>(grid.stride), least_reach);
    const Grid<Nearness> nearness = ways.around(grid, reach);
    for (size_t i = 0; i < nearness.values().size(); ++i) {
      float& nearest = around.values()[i].*distance;
      if (nearness.values()[i].edge < reach) nearest = std::min(nearest, kCellSide * nearness.values()[i].edge);
    }
  };
  add(works_.lanes(), 16, 7, &Surroundings::road);
  add(land_.routes().tracks, 16, 7, &Surroundings::road);
  add(land_.routes().roads, 64, 7, &Surroundings::road);
  add(land_.routes().rivers, 512, 15, &Surroundings::river);
}

}  // namespace overland::daggerfall
