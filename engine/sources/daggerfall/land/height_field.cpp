#include "engine/sources/daggerfall/land/height_field.h"

#include "engine/kit/lattice.h"
#include "engine/kit/noise.h"
#include "engine/kit/spikes.h"
#include "engine/support/colour.h"

namespace overland::daggerfall {
namespace {

constexpr float kElevationScale = 8;
constexpr float kControlScale = 4;
/// The grid sampler adds the two one to one. With this scale its sea and its summits match the smooth sampler's.
constexpr float kGridScale = 6;
constexpr int kMiddleControl = 12;
constexpr int kSmoothControls = 3;  ///< a side; the smooth sampler skips the rim

/// A cubic from the second value to the third, `position` / 128 lattice steps from the origin.
Taps cubic_taps(int position, float tension) {
  const float t = static_cast<float>(position % kPixelTiles) / kPixelTiles;
  const float ease = t * t * (3 - 2 * t);
  const float leaving = tension * t * (1 - t) * (1 - t);
  const float arriving = tension * t * t * (t - 1);
  return {position / kPixelTiles - 1, {-leaving, 1 - ease - arriving, ease + leaving, arriving}};
}

/// Outside the map its edge goes on.
template <typename TapsAt, typename LatticeValue>
void add_clamped(const SampleGrid& grid, glm::ivec2 last_sample, const TapsAt& taps_at, const LatticeValue& value,
                 Grid<float>& heights) {
  add_filtered(
      grid, [&](int x) { return taps_at(std::clamp(x, 0, last_sample.x)); },
      [&](int y) { return taps_at(std::clamp(y, 0, last_sample.y)); }, value, heights);
}

/// Daggerfall Unity levels the 3 x 3 pixels around a location that stands on a steep slope.
void ease_steep_sites(const std::vector<Location>& locations, Grid<uint8_t>& elevation) {
  constexpr int kSteep = 20;
  std::vector<std::pair<int, int>> pixels;
  pixels.reserve(locations.size());
  for (const Location& location : locations) pixels.emplace_back(location.pixel_y, location.pixel_x);
  std::sort(pixels.begin(), pixels.end());
  for (const auto& [y, x] : pixels) {
    if (!elevation.contains(x - 1, y - 1) || !elevation.contains(x + 1, y + 1)) continue;
    if (std::abs(elevation(x + 1, y) - elevation(x, y)) + std::abs(elevation(x, y + 1) - elevation(x, y)) <= kSteep)
      continue;
    int sum = 0;
    for (int i = 0; i < 9; ++i) sum += elevation(x + i % 3 - 1, y + i / 3 - 1);
    for (int i = 0; i < 9; ++i) elevation(x + i % 3 - 1, y + i / 3 - 1) = static_cast<uint8_t>(sum / 9);
  }
}

void remove_spikes(Grid<uint8_t>& elevation) {
  for (const Spike& spike : spikes_in(elevation))
    elevation(spike.pixel.x, spike.pixel.y) =
        to_byte(static_cast<float>(elevation(spike.pixel.x, spike.pixel.y)) - spike.excess);
}

}  // namespace

std::vector<Spike> spikes_in(const Grid<uint8_t>& elevation) {
  constexpr float kLeastSpike = 40;  // about 400 m
  Grid<float> values(elevation.width(), elevation.height());
  std::copy(elevation.values().begin(), elevation.values().end(), values.values().begin());
  std::vector<Spike> spikes;
  find_spikes(values, kLeastSpike, [&](glm::ivec2 pixel, float excess) { spikes.push_back({pixel, excess}); });
  return spikes;
}

HeightField::HeightField(const Landscape& landscape, const OpenOptions& options)
    : landscape_(landscape), sampler_(options.sampler), noise_(options.noise), elevation_(landscape.woods.elevation) {
  if (!landscape.style.keeps_stored_heights) remove_spikes(elevation_);
  if (sampler_ == HeightSampler::kSmooth) ease_steep_sites(landscape.locations, elevation_);
}

void HeightField::sample_stored(const SampleGrid& grid, Grid<float>& heights) const {
  std::fill(heights.values().begin(), heights.values().end(), 0.0F);
  sampler_ == HeightSampler::kSmooth ? sample_smooth(grid, heights) : sample_grid(grid, heights);
}

void HeightField::sample(const SampleGrid& grid, Grid<float>& heights) const {
  sample_stored(grid, heights);
  add_grain(grid, 1, heights);
  const float ceiling = landscape_.style.ceiling;
  for (float& height : heights.values()) height = std::min(std::max(height, kSeaHeight), ceiling);
}

float HeightField::stored_height(int x, int y) const {
  const float elevation = elevation_(x, y);
  const uint8_t control = landscape_.woods.control(x, y)[kMiddleControl];
  return sampler_ == HeightSampler::kSmooth
             ? kElevationScale * elevation + kControlScale * static_cast<float>(control)
             : kGridScale * (elevation + static_cast<float>(static_cast<int8_t>(control)));
}

// Lattice rows count from the south. A pixel's elevation and middle control value land on its south-east corner.
void HeightField::sample_smooth(const SampleGrid& grid, Grid<float>& heights) const {
  const glm::ivec2 last_sample = glm::ivec2(landscape_.width(), landscape_.height()) * kPixelTiles;
  const int south_row = landscape_.height() - 1;
  const float tension = landscape_.style.spline_tension;
  add_clamped(
      grid, last_sample, [&](int sample) { return cubic_taps(sample, tension); },
      [&](int column, int row) {
        return kElevationScale * static_cast<float>(elevation_.clamped(column - 1, south_row - row));
      },
      heights);
  add_clamped(
      grid, last_sample, [&](int sample) { return cubic_taps(kSmoothControls * sample, tension); },
      [&](int column, int row) {
        const int a = column + 1;
        const int b = row + 1;
        const ControlHeights& control =
            landscape_.woods.control.clamped(a / kSmoothControls - 1, south_row - b / kSmoothControls);
        return kControlScale *
               static_cast<float>(control[kControlSide * (3 - b % kSmoothControls) + 1 + a % kSmoothControls]);
      },
      heights);
}

// Each of a pixel's 25 values stands in the middle of its fifth.
void HeightField::sample_grid(const SampleGrid& grid, Grid<float>& heights) const {
  const glm::ivec2 pixels(landscape_.width(), landscape_.height());
  const auto linear_taps = [](int sample) {
    const int position = kControlSide * sample + kPixelTiles / 2;
    const float t = static_cast<float>(position % kPixelTiles) / kPixelTiles;
    return Taps{position / kPixelTiles - 1, {1 - t, t, 0, 0}};
  };
  const auto sum_at = [&](int column, int row) {
    const glm::ivec2 last = pixels * kControlSide - 1;
    const glm::ivec2 cell = glm::clamp(glm::ivec2(column, last.y - row), glm::ivec2(0), last);
    const glm::ivec2 pixel = cell / kControlSide;
    const uint8_t control =
        landscape_.woods.control(pixel.x, pixel.y)[cell.y % kControlSide * kControlSide + cell.x % kControlSide];
    return kGridScale * static_cast<float>(elevation_(pixel.x, pixel.y) + static_cast<int8_t>(control));
  };
  add_clamped(grid, pixels * kPixelTiles, linear_taps, sum_at, heights);
}

void HeightField::add_grain(const SampleGrid& grid, float share, Grid<float>& heights) const {
  constexpr NoiseField kCoarseGrain(0.3, 1);
  constexpr NoiseField kFineGrain(0.9, 2);
  constexpr float kGrainHeight = 2.5F;
  if (noise_ == 0) return;
  Grid<float> grains(grid.count.x, 2);
  const std::span<float> coarse = grains.row(0);
  const std::span<float> fine = grains.row(1);
  for (int j = 0; j < grid.count.y; ++j) {
    const std::span<float> row = heights.row(j);
    std::fill(grains.values().begin(), grains.values().end(), 0.5F);
    kCoarseGrain.add_row(grid.first.x, grid.stride, grid.y(j), 1, coarse);
    kFineGrain.add_row(grid.first.x, grid.stride, grid.y(j), 1, fine);
    const float scale = kGrainHeight * noise_ * share;
    for (size_t i = 0; i < row.size(); ++i) row[i] += scale * coarse[i] * fine[i];
  }
}

}  // namespace overland::daggerfall
