#include "engine/sources/builtin/land.h"

#include <glm/geometric.hpp>

#include "engine/kit/fractal.h"
#include "engine/sources/daggerfall/land/climates.h"
#include "engine/support/colour.h"

// Positions here are in map pixels, with y counted from the north.
namespace overland::builtin {
namespace {

using namespace daggerfall;

constexpr glm::ivec2 kSize(1000, 500);
constexpr SampleGrid kPixels{.count = kSize};
constexpr int kControlsPerPixel = 3;

constexpr std::array<Octave, 7> kCoastPixels{{{{0.005, 1}, 150},
                                              {{0.012, 2}, 95},
                                              {{0.027, 3}, 70},
                                              {{0.06, 4}, 44},
                                              {{0.13, 5}, 22},
                                              {{0.27, 6}, 9},
                                              {{0.45, 7}, 3}}};
constexpr std::array<Octave, 4> kRangeLines{
    {{{0.0052, 21}, 1}, {{0.013, 22}, 0.36F}, {{0.034, 23}, 0.13F}, {{0.09, 24}, 0.05F}}};
constexpr std::array<Octave, 4> kMoisture{
    {{{0.006, 41}, 1}, {{0.02, 42}, 0.5F}, {{0.07, 43}, 0.25F}, {{0.2, 44}, 0.12F}}};
constexpr std::array<Octave, 3> kUplands{{{{0.009, 51}, 1}, {{0.03, 52}, 0.6F}, {{0.08, 53}, 0.3F}}};
/// Per control height.
constexpr std::array<NoiseField, 5> kRidgeFields{{{0.027, 61}, {0.062, 62}, {0.13, 63}, {0.25, 64}, {0.43, 65}}};

/// How far `point` is outside a channel that tapers from `a` to `b`; z is its radius.
float outside_channel(glm::vec2 point, glm::vec3 a, glm::vec3 b) {
  const glm::vec2 along = b - a;
  const glm::vec3 nearest = glm::mix(a, b, saturate(glm::dot(point - glm::vec2(a), along) / glm::dot(along, along)));
  return glm::distance(point, glm::vec2(nearest)) - nearest.z;
}

/// Pixels from the coast before it is roughened; negative at sea. The ocean rings the whole map.
float inland(glm::vec2 point) {
  const glm::vec2 past_core = glm::max(glm::abs(point - glm::vec2(kSize) / 2.0F) - glm::vec2(320, 70), 0.0F);
  return std::min({145 - glm::length(past_core), outside_channel(point, {600, 480, 80}, {520, 280, 62}),
                   outside_channel(point, {520, 280, 62}, {330, 200, 12}),
                   outside_channel(point, {520, 280, 62}, {640, 150, 10})});
}

struct Macro {
  float base;    ///< h
  float ridges;  ///< h that the finer relief adds at most
};

ClimateId choose_climate(glm::vec2 point, const Macro& macro, float moisture) {
  const float warmth = 0.62F + 0.5F * point.y / kSize.y - 0.55F * point.x / kSize.x - 0.35F * moisture;
  const float height = macro.base + macro.ridges / 2;
  if (macro.base + macro.ridges < kSeaHeight) return kOcean;
  if (height > 900) return kMountain;
  if (warmth > 0.8F) return warmth > 0.95F ? kDeepDesert : warmth > 0.85F ? kDesert : kSubtropical;
  if (height > 560) return kMountainWoods;
  if (moisture > 0.17F) return height < 110 ? kSwamp : warmth > 0.45F ? kRainforest : kHauntedWoodland;
  return kWoodland;
}

Grid<Macro> shape_continent(Landscape& landscape) {
  const Grid<float> coast = sample_fractal(kCoastPixels, kPixels);
  const Grid<float> lines = sample_fractal(kRangeLines, kPixels);
  const Grid<float> moisture = sample_fractal(kMoisture, kPixels);
  const Grid<float> uplands = sample_fractal(kUplands, kPixels);
  Grid<Macro> macro(kSize.x, kSize.y);
  for (int y = 0; y < kSize.y; ++y) {
    for (int x = 0; x < kSize.x; ++x) {
      const auto from_edge = static_cast<float>(std::min({x, y, kSize.x - 1 - x, kSize.y - 1 - y}));
      const float shore = std::min(inland({x, y}) + 0.55F * coast(x, y), 2 * (from_edge - 12) + 0.2F * coast(x, y));
      const float range = smooth_step(0.17F, 0.02F, std::abs(lines(x, y))) * smooth_step(-0.35F, 0.05F, uplands(x, y)) *
                          smooth_step(0, 11, shore);
      const float hills = smooth_step(-0.2F, 0.35F, uplands(x, y)) * smooth_step(-1, 14, shore);
      const float plain =
          shore < 0 ? std::max(20 + 2 * shore, 0.0F) : 20 + 45 * smooth_step(0, 2.5F, shore) + 0.8F * shore;
      macro(x, y) = {plain + 120 * hills + 400 * range * range,
                     110 * smooth_step(-2, 3, shore) + 330 * hills + 1600 * range};
      landscape.climate(x, y) = choose_climate({x, y}, macro(x, y), moisture(x, y));
    }
  }
  return macro;
}

/// Ridged multifractal noise (Musgrave, 1994) from 0 to about 1: fine ridges grow on the coarse ones, valleys stay
/// smooth.
void sample_ridges(int row, std::span<float> out) {
  std::vector<float> noise(out.size());
  std::vector<float> gate(out.size(), 1);
  std::fill(out.begin(), out.end(), 0.0F);
  float amplitude = 0.5F;
  for (const NoiseField& field : kRidgeFields) {
    std::fill(noise.begin(), noise.end(), 0.0F);
    field.add_row(0, 1, row, 2.4F, noise);
    for (size_t i = 0; i < out.size(); ++i) {
      const float ridge = std::max(1 - std::abs(noise[i]), 0.0F);
      const float signal = ridge * ridge * gate[i];
      out[i] += signal * amplitude;
      gate[i] = std::min(0.15F + 1.5F * signal, 1.0F);
    }
    amplitude *= 0.56F;
  }
}

/// Splits heights into the 8 E + 4 C that the sampler adds up again.
void store_heights(const Grid<Macro>& macro, Woods& woods) {
  Grid<float> targets(kSize.x * kControlsPerPixel, kSize.y * kControlsPerPixel);
  // A pixel's value stands on its middle control height; the outer ones are a third of the way to the next pixel's.
  const auto between = [](const auto& value_at, int column, int row) {
    const glm::ivec2 pixel = glm::ivec2(column, row) / kControlsPerPixel;
    const glm::ivec2 step = glm::ivec2(column, row) % kControlsPerPixel - 1;
    return (value_at(pixel.x, pixel.y) + value_at(pixel.x + step.x, pixel.y) + value_at(pixel.x, pixel.y + step.y)) *
           (1.0F / 3);
  };
  for (int row = 0; row < targets.height(); ++row) {
    sample_ridges(row, targets.row(row));
    for (int column = 0; column < targets.width(); ++column) {
      const glm::vec2 here = between(
          [&](int x, int y) { return glm::vec2(macro.clamped(x, y).base, macro.clamped(x, y).ridges); }, column, row);
      targets(column, row) = here.x + here.y * targets(column, row);
    }
  }
  for (int y = 0; y < kSize.y; ++y) {
    for (int x = 0; x < kSize.x; ++x) {
      const float middle = targets(kControlsPerPixel * x + 1, kControlsPerPixel * y + 1);
      woods.elevation(x, y) = to_byte(std::max(middle / 12, (middle - 560) / 8));
    }
  }
  for (int row = 0; row < targets.height(); ++row) {
    for (int column = 0; column < targets.width(); ++column) {
      const float elevation =
          between([&](int x, int y) { return static_cast<float>(woods.elevation.clamped(x, y)); }, column, row);
      ControlHeights& control = woods.control(column / kControlsPerPixel, row / kControlsPerPixel);
      control[kControlSide * (1 + row % kControlsPerPixel) + 1 + column % kControlsPerPixel] =
          to_byte((targets(column, row) - 8 * elevation) / 4);
    }
  }
  // Only the grid sampler reads the rim.
  for (ControlHeights& control : woods.control.values()) {
    for (int i = 0; i < kControlSide * kControlSide; ++i) {
      control[i] = control[kControlSide * std::clamp(i / kControlSide, 1, 3) + std::clamp(i % kControlSide, 1, 3)];
    }
  }
}

}  // namespace

Landscape generate_land() {
  Landscape landscape;
  landscape.style = LandStyle::rich();
  landscape.style.spline_tension = 0.5F;
  landscape.style.valley_share = 0.55F;
  landscape.style.range_blur = 2;
  landscape.style.snow_line = 1750;
  landscape.roads_ring_towns = false;
  landscape.climate = {kSize.x, kSize.y};
  landscape.woods.elevation = {kSize.x, kSize.y};
  landscape.woods.control = {kSize.x, kSize.y};
  store_heights(shape_continent(landscape), landscape.woods);
  return landscape;
}

}  // namespace overland::builtin
