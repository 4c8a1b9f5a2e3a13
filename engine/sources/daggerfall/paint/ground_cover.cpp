#include "engine/sources/daggerfall/paint/ground_cover.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/kit/fractal.h"
#include "engine/kit/lattice.h"
#include "engine/sources/daggerfall/land/shelves.h"
#include "engine/support/colour.h"

namespace overland::daggerfall {
namespace {

/// Daggerfall Unity's patches.
constexpr std::array<Octave, 3> kPatchOctaves{{{{0.05, 3}, 0.9F}, {{0.1, 4}, 0.36F}, {{0.2, 5}, 0.144F}}};
constexpr float kDirtBelow = 0.5F;
constexpr float kStoneAbove = 0.95F;
constexpr float kBeachJitterShare = 1.5F / 12.8F;  ///< of the beach's height

/// In map pixels: how climate borders wander off the pixel grid.
constexpr std::array<Octave, 3> kWanderEast{{{{0.003, 6}, 1.1F}, {{0.011, 7}, 0.4F}, {{0.06, 8}, 0.1F}}};
constexpr std::array<Octave, 3> kWanderNorth{{{{0.003, 9}, 1.1F}, {{0.011, 10}, 0.4F}, {{0.06, 11}, 0.1F}}};

/// The share of ground on which something that averages `excess`, and varies by about `blur`, is above 0.
float share_above(float excess, float blur) {
  if (blur <= 0) return excess > 0 ? 1 : 0;
  return smooth_step(-2.2F * blur, 2.2F * blur, excess);
}

constexpr std::array<Octave, 3> kBanks{{{{0.0003, 34}, 1.3F}, {{0.0011, 35}, 0.8F}, {{0.005, 36}, 0.4F}}};

glm::vec4 only(Ground ground) {
  glm::vec4 shares(0);
  shares[ground] = 1;
  return shares;
}

/// How much of a sample's square a way covers, going by the distance of its nearest edge. A way is shown as at least
/// `least_width` of a sample, or it could not be followed from the air. Those widths are by eye.
float covered_share(float edge, int stride, float least_width) {
  if (stride == 1) return edge < 0 ? 1 : 0;
  const auto step = static_cast<float>(stride);
  return saturate(0.5F - edge / step + 0.2F * least_width) * std::min(2.6F / step + least_width, 1.0F);
}

}  // namespace

Ground patch_ground_at(glm::ivec2 tile) {
  float noise = 0;
  for (const Octave& octave : kPatchOctaves) noise += octave.amplitude * octave.field.at(tile.x, tile.y);
  return kPatchMean + noise < kDirtBelow ? kDirt : kPatchMean + noise > kStoneAbove ? kStone : kGrass;
}

CoverMap::CoverMap(const Landscape& landscape, const HeightField& field, const Sites& sites, const Land& land,
                   bool soft_climates)
    : landscape_(landscape),
      field_(field),
      sites_(sites),
      land_(land),
      soft_climates_(soft_climates),
      climates_(drawn_climates(landscape)),
      sets_(climates_.width(), climates_.height()) {
  climates_.flip_rows();
  std::transform(climates_.values().begin(), climates_.values().end(), sets_.values().begin(),
                 [](uint8_t id) { return climate_of(id).ground; });
}

Grid<Cover> CoverMap::sample(const SampleGrid& grid, const Grid<float>& heights) const {
  Grid<Cover> cover(grid.count.x, grid.count.y);
  choose_climates(grid, cover);
  choose_land(grid, heights, cover);
  add_routes(grid, cover);
  add_sea(grid, heights, cover);
  return cover;
}

std::optional<uint8_t> CoverMap::only_climate_near(const SampleGrid& grid) const {
  constexpr int kWanderPixels = 2;
  const glm::ivec2 low = grid.first / kPixelTiles - kWanderPixels;
  const glm::ivec2 high = grid.last() / kPixelTiles + kWanderPixels;
  const uint8_t first = climates_.clamped(low.x, low.y);
  for (int y = low.y; y <= high.y; ++y) {
    for (int x = low.x; x <= high.x; ++x) {
      if (climates_.clamped(x, y) != first) return std::nullopt;
    }
  }
  return first;
}

void CoverMap::choose_climates(const SampleGrid& grid, Grid<Cover>& cover) const {
  const auto pixel_at = [&](int i, int j) { return (glm::vec2(grid.at(i, j)) + 0.5F) / float{kPixelTiles} - 0.5F; };
  if (const std::optional<uint8_t> climate = only_climate_near(grid)) {
    Cover plain{.set = climate_of(*climate).ground, .climate = *climate};
    plain.set_shares[plain.set] = 1;
    std::fill(cover.values().begin(), cover.values().end(), plain);
    return;
  }
  if (!soft_climates_) {
    for (int j = 0; j < grid.count.y; ++j) {
      for (int i = 0; i < grid.count.x; ++i) blend_climates(glm::round(pixel_at(i, j)), cover(i, j));
    }
    return;
  }
  const Grid<float> east = sample_fractal(kWanderEast, grid);
  const Grid<float> north = sample_fractal(kWanderNorth, grid);
  const auto wandered = [&](int i, int j) { return pixel_at(i, j) + glm::vec2(east(i, j), north(i, j)); };
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) blend_climates(wandered(i, j), cover(i, j));
  }
  // A location keeps its own pixel's climate.
  sites_.for_each_in(grid, [&](const Site& site, glm::ivec2 first, glm::ivec2 last) {
    for (int j = first.y; j <= last.y; ++j) {
      for (int i = first.x; i <= last.x; ++i) {
        const float weight = site.scale_map.weight(grid.at(i, j) - site.corner);
        blend_climates(glm::mix(wandered(i, j), glm::vec2(site.corner / kPixelTiles), weight), cover(i, j));
      }
    }
  });
}

/// `pixel` is whole at a map pixel's centre.
void CoverMap::blend_climates(glm::vec2 pixel, Cover& cover) const {
  const glm::ivec2 last = glm::ivec2(sets_.width(), sets_.height()) - 1;
  pixel = glm::clamp(pixel, glm::vec2(0), glm::vec2(last));
  const glm::ivec2 low = pixel;
  const glm::ivec2 high = glm::min(low + 1, last);
  const glm::vec2 t = pixel - glm::vec2(low);
  cover.climate = climates_(t.x < 0.5F ? low.x : high.x, t.y < 0.5F ? low.y : high.y);
  const std::array<GroundSet, 4> sets{sets_(low.x, low.y), sets_(high.x, low.y), sets_(low.x, high.y),
                                      sets_(high.x, high.y)};
  cover.set = sets[0];
  cover.set_shares = glm::vec4(0);
  if (sets[0] == sets[1] && sets[0] == sets[2] && sets[0] == sets[3]) {
    cover.set_shares[cover.set] = 1;
    return;
  }
  cover.set_shares[sets[0]] += (1 - t.x) * (1 - t.y);
  cover.set_shares[sets[1]] += t.x * (1 - t.y);
  cover.set_shares[sets[2]] += (1 - t.x) * t.y;
  cover.set_shares[sets[3]] += t.x * t.y;
  for (const GroundSet set : sets) {
    if (cover.set_shares[set] > cover.set_shares[cover.set]) cover.set = set;
  }
}

void CoverMap::choose_land(const SampleGrid& grid, const Grid<float>& heights, Grid<Cover>& cover) const {
  constexpr glm::vec2 kUplandMetres(550, 1550);  // over which grass bleaches; by eye
  const LandStyle& style = landscape_.style;
  const Grid<float> patches = sample_fractal(kPatchOctaves, grid);
  const float blur = grid.stride == 1 ? 0 : std::max(unresolved_deviation(kPatchOctaves, grid.stride), 0.03F);
  const float jitter = (style.beach - kSeaHeight) * kBeachJitterShare;
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      Cover& here = cover(i, j);
      here.upland = smooth_step(kUplandMetres.x, kUplandMetres.y, heights(i, j));
      const float patch = kPatchMean + patches(i, j);
      float dirt = share_above(kDirtBelow - patch, blur);
      float stone = share_above(patch - kStoneAbove, blur);
      if (const float below_beach = style.beach - heights(i, j) / kMetresPerHeight; below_beach > -2 * jitter) {
        const float beach = grid.stride == 1
                                ? share_above(below_beach + jitter * (2 * hash_unit(grid.x(i), grid.y(j), 0) - 1), 0)
                                : share_above(below_beach, jitter / 2);
        dirt += (1 - dirt) * beach;
        stone *= 1 - beach;
        here.beach = smooth_step(-jitter, 4 * jitter, below_beach);
      }
      here.shares = {0, dirt, 1 - dirt - stone, stone};
    }
  }
}

void CoverMap::add_routes(const SampleGrid& grid, Grid<Cover>& cover) const {
  const Routes& routes = land_.routes();
  const float far_off = smooth_step(4, 256, static_cast<float>(grid.stride));
  const auto paint = [&](const Ways& ways, int coarsest_stride, const auto& paint_sample) {
    const float reach = std::max(0.75F * static_cast<float>(grid.stride), 7.0F);
    const Grid<Nearness> nearness = grid.stride <= coarsest_stride ? ways.around(grid, reach) : Grid<Nearness>();
    for (size_t i = 0; i < nearness.values().size(); ++i) {
      const float edge = nearness.values()[i].edge;
      if (edge >= reach) continue;
      cover.values()[i].way_edge = std::min(cover.values()[i].way_edge, edge);
      paint_sample(cover.values()[i], edge);
    }
  };
  paint(routes.tracks, 16, [&](Cover& here, float edge) {
    here.shares = glm::mix(here.shares, only(kDirt), covered_share(edge, grid.stride, 0.1F));
  });
  paint(routes.roads, 64, [&](Cover& here, float edge) {
    here.road_edge = edge;
    here.road = grid.stride == 1 ? saturate(0.5F - edge) : covered_share(edge, grid.stride, 0.6F - 0.5F * far_off);
  });
  paint(routes.rivers, 512, [&](Cover& here, float edge) {
    here.shares = glm::mix(here.shares, only(kWater), covered_share(edge, grid.stride, 0.95F - 0.4F * far_off));
    here.sea_depth = 2 - 2 * std::max(edge, -1.2F);
    here.shelf = 1;
  });
}

void CoverMap::add_sea(const SampleGrid& grid, const Grid<float>& heights, Grid<Cover>& cover) const {
  if (*std::min_element(heights.values().begin(), heights.values().end()) > kSeaMetres) return;
  Grid<float> bed(grid.count.x + 2, grid.count.y + 2);
  const SampleGrid ringed{grid.first - grid.stride, grid.stride, grid.count + 2};
  land_.sample_bed(ringed, bed);
  const Grid<float> shelves =
      sample_spline(shelves_.get([&] { return find_shelves(field_.elevation()); }), kShelfPixels * kPixelTiles, grid);
  const Grid<float> banks = sample_fractal(kBanks, grid);
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const bool is_sea = heights(i, j) <= kSeaMetres;
      Cover& here = cover(i, j);
      if (is_sea) here.sea_depth = std::max(kSeaHeight - bed(i + 1, j + 1), 0.0F);
      here.shelf = is_sea ? saturate(shelves(i, j) * (1 + banks(i, j))) : 1;
      float water = is_sea ? 1 : 0;
      if (grid.stride > 1) {
        // The shore crosses between the samples: share out the texel by how near it passes.
        const float rise =
            (std::abs(bed(i + 2, j + 1) - bed(i, j + 1)) + std::abs(bed(i + 1, j + 2) - bed(i + 1, j))) / 2;
        const float depth =
            is_sea ? here.sea_depth + 0.5F : kSeaHeight - land_.shore_height(bed(i + 1, j + 1), heights(i, j));
        water = saturate(0.5F + depth / std::max(rise, 0.5F));
      }
      here.shares = glm::mix(here.shares, only(kWater), water);
    }
  }
}

}  // namespace overland::daggerfall
