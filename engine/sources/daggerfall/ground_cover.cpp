#include "engine/sources/daggerfall/ground_cover.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/kit/fractal.h"
#include "engine/support/colour.h"

namespace overland::daggerfall {
namespace {

/// Daggerfall Unity's patches: dirt where this is low, stone where it is high, grass between.
constexpr std::array<Octave, 3> kPatchOctaves{{{{0.05, 3}, 0.9F}, {{0.1, 4}, 0.36F}, {{0.2, 5}, 0.144F}}};
constexpr float kPatchMean = 0.702F;
constexpr float kDirtBelow = 0.5F;
constexpr float kStoneAbove = 0.95F;
constexpr float kBeachJitter = 1.5F;

/// In map pixels: how climate borders wander off the pixel grid.
constexpr std::array<Octave, 3> kWanderEast{{{{0.003, 6}, 1.1F}, {{0.011, 7}, 0.4F}, {{0.06, 8}, 0.1F}}};
constexpr std::array<Octave, 3> kWanderNorth{{{{0.003, 9}, 1.1F}, {{0.011, 10}, 0.4F}, {{0.06, 11}, 0.1F}}};
constexpr std::array<Octave, 2> kSnowLineMetres{{{{0.002, 12}, 420}, {{0.013, 13}, 200}}};

/// The share of ground on which something that averages `excess`, and varies by about `blur`, is above 0.
float share_above(float excess, float blur) {
  if (blur <= 0) return excess > 0 ? 1 : 0;
  return smooth_step(-2.2F * blur, 2.2F * blur, excess);
}

/// Pushes the patch value towards stone on steep ground, and in a belt around the snow line that hides the change of
/// set.
float alpine_bias(float above_snow_line, glm::vec2 slope) {
  const float belt =
      above_snow_line < 0 ? smooth_step(-600, -40, above_snow_line) : smooth_step(220, 20, above_snow_line);
  const float steep = glm::length(slope);
  return belt +
         (above_snow_line < 0 ? 0.7F * smooth_step(0.35F, 0.85F, steep) : 0.7F * smooth_step(0.75F, 1.5F, steep));
}

}  // namespace

Ground patch_ground_at(glm::ivec2 tile) {
  float noise = 0;
  for (const Octave& octave : kPatchOctaves) noise += octave.amplitude * octave.field.at(tile.x, tile.y);
  return kPatchMean + noise < kDirtBelow ? kDirt : kPatchMean + noise > kStoneAbove ? kStone : kGrass;
}

CoverMap::CoverMap(const Landscape& landscape, const HeightField& field, const Sites& sites, bool soft_climates)
    : landscape_(landscape),
      field_(field),
      sites_(sites),
      soft_climates_(soft_climates),
      climates_(drawn_climates(landscape)),
      sets_(climates_.width(), climates_.height()) {
  climates_.flip_rows();
  std::transform(climates_.values().begin(), climates_.values().end(), sets_.values().begin(),
                 [](uint8_t id) { return climate_of(id).ground; });
}

Grid<Cover> CoverMap::sample(const SampleGrid& grid, const Grid<float>& heights, const Grid<glm::vec2>& slopes) const {
  Grid<Cover> cover(grid.count.x, grid.count.y);
  choose_climates(grid, cover);
  choose_land(grid, heights, slopes, cover);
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

void CoverMap::choose_land(const SampleGrid& grid, const Grid<float>& heights, const Grid<glm::vec2>& slopes,
                           Grid<Cover>& cover) const {
  const Grid<float> patches = sample_fractal(kPatchOctaves, grid);
  const float blur = grid.stride == 1 ? 0 : std::max(unresolved_deviation(kPatchOctaves, grid.stride), 0.03F);
  const std::optional<float> snow_line = landscape_.relief.snow_line;
  const Grid<float> snow_line_shift = snow_line ? sample_fractal(kSnowLineMetres, grid) : Grid<float>();
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      Cover& here = cover(i, j);
      float patch = kPatchMean + patches(i, j);
      if (snow_line) {
        const float above = heights(i, j) + snow_line_shift(i, j) - *snow_line;
        const float bias = alpine_bias(above, slopes(i, j));
        patch += bias;
        here.crag = saturate(4 * bias);
        if (above > 0) here.set = kPeakSet;
      }
      float dirt = share_above(kDirtBelow - patch, blur);
      float stone = share_above(patch - kStoneAbove, blur);
      if (const float below_beach = kBeachHeight - heights(i, j) / kMetresPerHeight; below_beach > -2 * kBeachJitter) {
        const float beach =
            grid.stride == 1 ? share_above(below_beach + kBeachJitter * (2 * hash_unit(grid.x(i), grid.y(j), 0) - 1), 0)
                             : share_above(below_beach, kBeachJitter / 2);
        dirt += (1 - dirt) * beach;
        stone *= 1 - beach;
        here.beach = smooth_step(-kBeachJitter, 4 * kBeachJitter, below_beach);
      }
      here.shares = {0, dirt, 1 - dirt - stone, stone};
    }
  }
}

void CoverMap::add_sea(const SampleGrid& grid, const Grid<float>& heights, Grid<Cover>& cover) const {
  constexpr float kSeaMetres = kSeaHeight * kMetresPerHeight;
  if (*std::min_element(heights.values().begin(), heights.values().end()) > kSeaMetres) return;
  Grid<float> bed(grid.count.x + 2, grid.count.y + 2);
  field_.sample_stored({grid.first - grid.stride, grid.stride, grid.count + 2}, bed);
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const bool is_sea = heights(i, j) <= kSeaMetres;
      Cover& here = cover(i, j);
      here.sea_depth = is_sea ? std::max(kSeaHeight - bed(i + 1, j + 1), 0.0F) : 0;
      float water = is_sea ? 1 : 0;
      if (grid.stride > 1) {
        // The shore crosses between the samples: share out the texel by how near it passes.
        const float rise =
            (std::abs(bed(i + 2, j + 1) - bed(i, j + 1)) + std::abs(bed(i + 1, j + 2) - bed(i + 1, j))) / 2;
        const float depth = is_sea ? here.sea_depth + 0.5F : kSeaHeight - heights(i, j) / kMetresPerHeight;
        water = saturate(0.5F + depth / std::max(rise, 0.5F));
      }
      here.shares *= 1 - water;
      here.shares[kWater] = water;
    }
  }
}

}  // namespace overland::daggerfall
