#include "engine/sources/daggerfall/rich/rich_land.h"

#include <glm/geometric.hpp>

#include "engine/kit/gullies.h"
#include "engine/kit/lattice.h"
#include "engine/kit/noise.h"
#include "engine/sources/daggerfall/rich/rivers.h"
#include "engine/sources/daggerfall/rich/road_planner.h"
#include "engine/sources/daggerfall/rich/winding_roads.h"
#include "engine/support/colour.h"
#include "engine/support/parallel.h"

// Distances are in tiles.
namespace overland::daggerfall {
namespace {

constexpr float kRoadHalfWidth = 0.8F;
constexpr float kTrackHalfWidth = 0.6F;
constexpr float kRoadReach = 34;
constexpr float kValleyReach = 72;
constexpr float kFlatteningReach = 11;  ///< every site keeps this far from its map pixel's border
constexpr int kApronReach = 80;
constexpr float kLowestSiteMetres = kSeaMetres + 9;
constexpr float kDuneMetres = 55;

/// Calls `visit(i, j, distance)` for the samples within `reach` of a site's level ground.
template <typename Visit>
void for_each_near(const Site& site, const SampleGrid& grid, int reach, const Visit& visit) {
  const glm::ivec2 low = site.corner + site.scale_map.low;
  const glm::ivec2 high = site.corner + site.scale_map.high;
  const glm::ivec2 first = glm::max(low - reach - grid.first + grid.stride - 1, 0) / grid.stride;
  const glm::ivec2 end = glm::min(glm::max(high + reach - grid.first + grid.stride, 0) / grid.stride, grid.count);
  for (int j = first.y; j < end.y; ++j) {
    for (int i = first.x; i < end.x; ++i) {
      const float distance = glm::length(glm::vec2(grid.at(i, j) - glm::clamp(grid.at(i, j), low, high)));
      if (distance < static_cast<float>(reach)) visit(i, j, distance);
    }
  }
}

/// In the same order whatever the grid.
template <typename Visit>
void for_each_site_around(const Sites& sites, const SampleGrid& grid, const Visit& visit) {
  const glm::ivec2 low = glm::max(grid.first - kApronReach, 0) / kPixelTiles;
  const glm::ivec2 high = (grid.last() + kApronReach) / kPixelTiles;
  for (int y = low.y; y <= high.y; ++y) {
    for (int x = low.x; x <= high.x; ++x) {
      if (const Site* site = sites.at({x, y})) visit(*site);
    }
  }
}

/// Control values whose spline passes close to `nodes`, and not well above valleys and below ridges.
Grid<float> sharpened(const Grid<float>& nodes) {
  Grid<float> controls =
      sample_spline(nodes, kPixelTiles, {glm::ivec2(kPixelTiles / 2), kPixelTiles, {nodes.width(), nodes.height()}});
  std::transform(nodes.values().begin(), nodes.values().end(), controls.values().begin(), controls.values().begin(),
                 [](float node, float smoothed) { return node + 0.8F * (node - smoothed); });
  return controls;
}

/// Draws the ground to the level of the ways: wholly on them, and not at all from `reach` on.
void level_along(const Ways& ways, float reach, float bank_metres, const SampleGrid& grid, Grid<float>& heights) {
  constexpr float kLevelVerge = 1;
  const Grid<Nearness> nearness = ways.around(grid, reach);
  for (size_t i = 0; i < nearness.values().size(); ++i) {
    const auto [edge, level] = nearness.values()[i];
    if (edge >= reach) continue;
    const float t = saturate((edge - kLevelVerge) / (reach - kLevelVerge));
    const float kept = t * (0.5F + t * (2 - 1.5F * t));  // it sets off at a slant, so that a valley has no flat floor
    heights.values()[i] = glm::mix(level + bank_metres * smooth_step(0.5F, 3.5F, edge), heights.values()[i], kept);
  }
}

}  // namespace

RichLand::RichLand(const Landscape& landscape, const HeightField& field, Sites& sites, const OpenOptions& options)
    : field_(field), sites_(sites), flattens_(options.flatten), network_(landscape.routes[kRoads]) {
  Uplands uplands = raise_uplands(landscape, field, sites);
  const Grid<float>& nodes = uplands.land.heights;
  ceiling_ = std::min(*std::max_element(nodes.values().begin(), nodes.values().end()) + 300,
                      landscape.style.ceiling * kMetresPerHeight);
  for (const Site& site : sites.all()) {
    const glm::ivec2 at = site.corner / kPixelTiles;
    float around = 0;
    for (const glm::ivec2 step : kNeighbours) around += nodes.clamped(at.x + step.x, at.y + step.y) / 8;
    const float level = glm::mix(nodes(at.x, at.y), around, site.is_large() ? 0.15F : 0.3F);
    sites.set_level(site, std::max(std::min(level, ceiling_), kLowestSiteMetres) / kMetresPerHeight);
  }
  in_parallel({[&] {
                 if (network_.empty()) network_ = plan_roads(uplands, sites);
                 routes_.roads = wind_roads(network_, kRoadHalfWidth, uplands, sites);
               },
               [&] { routes_.rivers = trace_rivers(uplands); },
               [&] { routes_.tracks = wind_roads(landscape.routes[kTracks], kTrackHalfWidth, uplands, sites); },
               [&] { heights_ = sharpened(nodes); }});
  roughness_ = std::move(uplands.roughness);
  crests_ = std::move(uplands.crests);
  dunes_ = std::move(uplands.dunes);
}

void RichLand::sample(const SampleGrid& grid, Grid<float>& heights) const {
  heights = sample_hills(grid);
  add_dunes(grid, heights);
  if (flattens_) add_aprons(grid, heights);
  level_along(routes_.roads, kRoadReach, 0, grid, heights);
  level_along(routes_.rivers, kValleyReach, 2.5F, grid, heights);
  meet_the_sea(grid, heights);
  if (flattens_) flatten(grid, heights);
}

Grid<float> RichLand::sample_hills(const SampleGrid& grid) const {
  constexpr float kGrainShare = 0.4F;
  Hillside ground{sample_spline(heights_, kPixelTiles, grid),
                  sample_spline(heights_, kPixelTiles, grid, Derivative::kEast),
                  sample_spline(heights_, kPixelTiles, grid, Derivative::kNorth),
                  sample_spline(roughness_, kPixelTiles, grid), sample_spline(crests_, kPixelTiles, grid)};
  cut_gullies(grid, ground);
  field_.add_grain(grid, kGrainShare, ground.heights);
  return std::move(ground.heights);
}

Grid<float> RichLand::dunes_on(const SampleGrid& grid) const {
  constexpr NoiseField kSandSeas(0.00035, 99);
  Grid<float> shares = sample_spline(dunes_, kPixelTiles, grid);
  if (*std::max_element(shares.values().begin(), shares.values().end()) == 0) return {};
  std::vector<float> seas(grid.count.x);
  for (int j = 0; j < grid.count.y; ++j) {
    std::fill(seas.begin(), seas.end(), 0.0F);
    kSandSeas.add_row(grid.first.x, grid.stride, grid.y(j), 1, seas);
    for (int i = 0; i < grid.count.x; ++i) shares(i, j) *= smooth_step(-0.25F, 0.05F, seas[i]);
  }
  return shares;
}

/// Ridges across the wind, with a long back and a steep lee, and smaller ones across those.
void RichLand::add_dunes(const SampleGrid& grid, Grid<float>& heights) const {
  struct Train {
    glm::vec2 wind;  ///< waves per tile
    NoiseField bends;
    NoiseField gaps;
    float height;
  };
  constexpr std::array<Train, 2> kTrains{{{{0.0145F, 0.006F}, {0.0065, 100}, {0.009, 101}, kDuneMetres},
                                          {{0.019F, 0.033F}, {0.017, 102}, {0.014, 103}, kDuneMetres / 4}}};
  constexpr float kCrest = 0.7F;
  const Grid<float> shares = dunes_on(grid);
  Grid<float> noise(grid.count.x, 2);
  for (int j = 0; j < shares.height(); ++j) {
    for (const Train& train : kTrains) {
      std::fill(noise.values().begin(), noise.values().end(), 0.0F);
      train.bends.add_row(grid.first.x, grid.stride, grid.y(j), 1.9F, noise.row(0));
      train.gaps.add_row(grid.first.x, grid.stride, grid.y(j), 1.3F, noise.row(1));
      const float start = 4 + train.wind.y * static_cast<float>(grid.y(j));
      for (int i = 0; i < grid.count.x; ++i) {
        const float phase = start + train.wind.x * static_cast<float>(grid.x(i)) + noise(i, 0);
        const float t = phase - static_cast<float>(static_cast<int>(phase));
        const float up = std::min(t / kCrest, (1 - t) / (1 - kCrest));
        heights(i, j) += shares(i, j) * train.height * saturate(0.55F + noise(i, 1)) * up * up * (1.5F - 0.5F * up);
      }
    }
  }
}

/// Leads the ground to each location's level from much farther off than its own map pixel allows.
void RichLand::add_aprons(const SampleGrid& grid, Grid<float>& heights) const {
  for_each_site_around(sites_, grid, [&](const Site& site) {
    const float level = sites_.level(site) * kMetresPerHeight;
    const int reach = site.is_large() ? kApronReach : kApronReach * 5 / 8;
    for_each_near(site, grid, reach, [&](int i, int j, float distance) {
      heights(i, j) = glm::mix(level, heights(i, j), smooth_step(0, static_cast<float>(reach), distance));
    });
  });
}

void RichLand::sample_bed(const SampleGrid& grid, Grid<float>& heights) const {
  constexpr NoiseField kBays(0.013, 104);
  constexpr NoiseField kCoves(0.045, 105);
  constexpr float kHeadlandHeight = 20;
  field_.sample_stored(grid, heights);
  if (!flattens_) return;
  for_each_site_around(sites_, grid, [&](const Site& site) {
    for_each_near(site, grid, kApronReach, [&](int i, int j, float distance) {
      if (heights(i, j) >= kSeaHeight + kHeadlandHeight) return;
      const float shore = std::clamp(32 + 55 * kBays.at(grid.x(i), grid.y(j)) + 16 * kCoves.at(grid.x(i), grid.y(j)),
                                     kFlatteningReach + 4, 56.0F);
      const float headland = kSeaHeight + kHeadlandHeight * (1 - distance / shore);
      heights(i, j) += std::max(headland - heights(i, j), 0.0F) * smooth_step(kApronReach, 56, distance);
    });
  });
}

/// The stored land decides where the sea is. Near it, it also holds the rich land down, ever less as it rises.
void RichLand::meet_the_sea(const SampleGrid& grid, Grid<float>& heights) const {
  constexpr float kLeastDryMetres = 0.3F;
  Grid<float> bed(grid.count.x, grid.count.y);
  sample_bed(grid, bed);
  for (size_t i = 0; i < bed.values().size(); ++i) {
    const float stored = std::max(bed.values()[i] - kSeaHeight, 0.0F);
    const float limit = stored * (1 + stored * stored / 60);
    const float wanted = std::max(heights.values()[i] - kSeaMetres, kLeastDryMetres);
    heights.values()[i] = std::min(kSeaMetres + wanted * limit / std::sqrt(wanted * wanted + limit * limit), ceiling_);
  }
}

void RichLand::flatten(const SampleGrid& grid, Grid<float>& heights) const {
  for_each_site_around(sites_, grid, [&](const Site& site) {
    const float level = sites_.level(site) * kMetresPerHeight;
    for_each_near(site, grid, static_cast<int>(kFlatteningReach), [&](int i, int j, float distance) {
      heights(i, j) = level + (heights(i, j) - level) * smooth_step(0, kFlatteningReach, distance);
    });
  });
}

}  // namespace overland::daggerfall
