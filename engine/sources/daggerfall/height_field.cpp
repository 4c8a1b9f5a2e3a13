#include "engine/sources/daggerfall/height_field.h"

#include <climits>

#include "engine/kit/noise.h"
#include "engine/support/colour.h"
#include "engine/support/height_rows.h"

namespace overland::daggerfall {
namespace {

constexpr float kElevationScale = 8;
constexpr float kControlScale = 4;
/// The grid sampler adds the two one to one. With this scale its sea and its summits match the smooth sampler's.
constexpr float kGridScale = 6;
constexpr int kMiddleControl = 12;
constexpr int kSmoothControls = 3;  ///< a side; the smooth sampler skips the rim

/// Four consecutive lattice values and their weights.
struct Taps {
  int first = 0;
  std::array<float, 4> weights{};
};

/// A cubic from the second value to the third, `position` / 128 lattice steps from the origin.
Taps cubic_taps(int position, float tension) {
  const float t = static_cast<float>(position % kPixelTiles) / kPixelTiles;
  const float ease = t * t * (3 - 2 * t);
  const float leaving = tension * t * (1 - t) * (1 - t);
  const float arriving = tension * t * t * (t - 1);
  return {position / kPixelTiles - 1, {-leaving, 1 - ease - arriving, ease + leaving, arriving}};
}

/// Adds a separable filter of `value(column, row)` to `heights`. Each lattice row is filtered once.
template <typename TapsAt, typename LatticeValue>
void add_filtered(const SampleGrid& grid, glm::ivec2 last_sample, const TapsAt& taps_at, const LatticeValue& value,
                  Grid<float>& heights) {
  std::vector<Taps> columns(grid.count.x);
  for (int i = 0; i < grid.count.x; ++i) columns[i] = taps_at(std::clamp(grid.x(i), 0, last_sample.x));
  Grid<float> filtered(grid.count.x, 4);
  std::array<int, 4> filtered_rows{INT_MIN, INT_MIN, INT_MIN, INT_MIN};
  const auto filter_row = [&](int row, std::span<float> out) {
    int first = INT_MIN;
    std::array<float, 4> values{};
    for (size_t i = 0; i < out.size(); ++i) {
      const Taps& taps = columns[i];
      if (taps.first != first) {
        first = taps.first;
        for (int k = 0; k < 4; ++k) values[k] = value(first + k, row);
      }
      out[i] = values[0] * taps.weights[0] + values[1] * taps.weights[1] + values[2] * taps.weights[2] +
               values[3] * taps.weights[3];
    }
  };
  for (int j = 0; j < grid.count.y; ++j) {
    const Taps taps = taps_at(std::clamp(grid.y(j), 0, last_sample.y));
    std::array<const float*, 4> rows{};
    for (int k = 0; k < 4; ++k) {
      const int row = taps.first + k;
      rows[k] = filtered.row(row & 3).data();
      if (taps.weights[k] == 0 || filtered_rows[row & 3] == row) continue;
      filter_row(row, filtered.row(row & 3));
      filtered_rows[row & 3] = row;
    }
    add_weighted_rows(rows, taps.weights, heights.row(j));
  }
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

/// Ridges finer than the control heights can hold, growing with altitude. `scratch` has the size of `row`.
void add_crags(const SampleGrid& grid, int y, float scale, std::span<float> scratch, std::span<float> row) {
  constexpr std::array<std::pair<NoiseField, float>, 3> kOctaves{
      {{{0.012, 31}, 170}, {{0.029, 32}, 62}, {{0.075, 33}, 18}}};
  constexpr float kFoothills = 350;
  constexpr float kFullFrom = 1300;
  if (*std::max_element(row.begin(), row.end()) <= kFoothills) return;
  for (const auto& [field, amplitude] : kOctaves) {
    std::fill(scratch.begin(), scratch.end(), 0.0F);
    field.add_row(grid.first.x, grid.stride, y, amplitude * scale, scratch);
    for (size_t i = 0; i < row.size(); ++i) {
      row[i] -= std::abs(scratch[i]) * saturate((row[i] - kFoothills) * (1 / (kFullFrom - kFoothills)));
    }
  }
}

}  // namespace

HeightField::HeightField(const Landscape& landscape, const OpenOptions& options)
    : landscape_(landscape), sampler_(options.sampler), noise_(options.noise), elevation_(landscape.woods.elevation) {
  if (sampler_ == HeightSampler::kSmooth) ease_steep_sites(landscape.locations, elevation_);
}

void HeightField::sample_stored(const SampleGrid& grid, Grid<float>& heights) const {
  std::fill(heights.values().begin(), heights.values().end(), 0.0F);
  sampler_ == HeightSampler::kSmooth ? sample_smooth(grid, heights) : sample_grid(grid, heights);
}

void HeightField::sample(const SampleGrid& grid, Grid<float>& heights) const {
  sample_stored(grid, heights);
  if (noise_ != 0) add_noise(grid, heights);
  const float ceiling = landscape_.relief.ceiling;
  for (float& height : heights.values()) height = std::min(std::max(height, kSeaHeight), ceiling);
}

float HeightField::pixel_height(int x, int y) const {
  const float elevation = elevation_(x, y);
  const uint8_t control = landscape_.woods.control(x, y)[kMiddleControl];
  return clamped(sampler_ == HeightSampler::kSmooth
                     ? kElevationScale * elevation + kControlScale * static_cast<float>(control)
                     : kGridScale * (elevation + static_cast<float>(static_cast<int8_t>(control))));
}

// Lattice rows count from the south. A pixel's elevation and middle control value land on its south-east corner.
void HeightField::sample_smooth(const SampleGrid& grid, Grid<float>& heights) const {
  const glm::ivec2 last_sample = glm::ivec2(landscape_.width(), landscape_.height()) * kPixelTiles;
  const int south_row = landscape_.height() - 1;
  const float tension = landscape_.relief.spline_tension;
  add_filtered(
      grid, last_sample, [&](int sample) { return cubic_taps(sample, tension); },
      [&](int column, int row) {
        return kElevationScale * static_cast<float>(elevation_.clamped(column - 1, south_row - row));
      },
      heights);
  add_filtered(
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
  add_filtered(grid, pixels * kPixelTiles, linear_taps, sum_at, heights);
}

void HeightField::add_noise(const SampleGrid& grid, Grid<float>& heights) const {
  constexpr NoiseField kCoarseGrain(0.3, 1);
  constexpr NoiseField kFineGrain(0.9, 2);
  constexpr float kGrainHeight = 2.5F;
  Grid<float> grains(grid.count.x, 2);
  const std::span<float> coarse = grains.row(0);
  const std::span<float> fine = grains.row(1);
  for (int j = 0; j < grid.count.y; ++j) {
    const std::span<float> row = heights.row(j);
    if (landscape_.relief.snow_line) add_crags(grid, grid.y(j), noise_, coarse, row);
    std::fill(grains.values().begin(), grains.values().end(), 0.5F);
    kCoarseGrain.add_row(grid.first.x, grid.stride, grid.y(j), 1, coarse);
    kFineGrain.add_row(grid.first.x, grid.stride, grid.y(j), 1, fine);
    const float scale = kGrainHeight * noise_;
    for (size_t i = 0; i < row.size(); ++i) row[i] += scale * coarse[i] * fine[i];
  }
}

}  // namespace overland::daggerfall
