#include "engine/kit/landform.h"

#include <bit>
#include <cmath>
#include <cstdlib>

#include <glm/geometric.hpp>

namespace overland {
namespace {

constexpr int kNodeStride = 4;  ///< in the chunk's samples
constexpr std::array<glm::ivec2, 8> kDirections{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}}};
constexpr float kNoHorizon = -1e3F;
constexpr float kDarkest = 0.34F;  ///< that a bottomless gorge would take from a colour
constexpr float kHalfDarkSlope = 0.4F;

/// Bilinear, to `count` values a side, with `factor` of them to a step of `coarse` and the first `skipped` left out.
Grid<float> enlarged(const Grid<float>& coarse, int factor, glm::ivec2 skipped, glm::ivec2 count) {
  Grid<float> wide(count.x, coarse.height());
  const float per_step = 1 / static_cast<float>(factor);
  for (int x = 0; x < count.x; ++x) {
    const auto [column, rest] = std::div(x + skipped.x, factor);
    for (int y = 0; y < coarse.height(); ++y)
      wide(x, y) =
          glm::mix(coarse(column, y), coarse(column + (rest > 0 ? 1 : 0), y), static_cast<float>(rest) * per_step);
  }
  Grid<float> fine(count.x, count.y);
  for (int y = 0; y < count.y; ++y) {
    const auto [row, rest] = std::div(y + skipped.y, factor);
    const float* south = &wide(0, row);
    const float* north = &wide(0, row + (rest > 0 ? 1 : 0));
    const float share = static_cast<float>(rest) * per_step;
    float* out = &fine(0, y);
    for (int x = 0; x < count.x; ++x) out[x] = south[x] + (north[x] - south[x]) * share;
  }
  return fine;
}

}  // namespace

Landform::Landform(const Source& source, const Patch& patch, int reach)
    : patch_(patch),
      cell_size_(source.world().layout.cell_size()),
      nodes_{patch.grid.first, patch.grid.stride * kNodeStride, (patch.grid.count + kNodeStride - 2) / kNodeStride + 1},
      node_heights_(nodes_.count.x, nodes_.count.y),
      smoothed_(nodes_.count.x, nodes_.count.y) {
  horizons_.fill({nodes_.count.x, nodes_.count.y, kNoHorizon});
  for (int stride = nodes_.stride; stride == nodes_.stride || stride <= std::min(reach, 16 * nodes_.stride);
       stride *= 4)
    look_around(source, stride);
}

void Landform::look_around(const Source& source, int stride) {
  const int factor = stride / nodes_.stride;
  const glm::ivec2 low = nodes_.first / stride - 1;
  const SampleGrid window{low * stride, stride, (nodes_.last() + stride - 1) / stride + 2 - low};
  Grid<float> heights(window.count.x, window.count.y);
  source.sample_heights(window, heights);
  // At every node, and `factor` nodes beyond them on each side.
  const Grid<float> around =
      enlarged(heights, factor, (nodes_.first - window.first) / nodes_.stride - factor, nodes_.count + 2 * factor);
  for (int y = 0; y < nodes_.count.y && factor == 1; ++y) {
    for (int x = 0; x < nodes_.count.x; ++x) {
      node_heights_(x, y) = around(x + 1, y + 1);
      smoothed_(x, y) = (2 * around(x + 1, y + 1) + around(x, y + 1) + around(x + 2, y + 1) + around(x + 1, y) +
                         around(x + 1, y + 2)) /
                        6;
    }
  }
  for (size_t way = 0; way < kDirections.size(); ++way) {
    const glm::ivec2 to = (kDirections.at(way) + 1) * factor;
    const float per_length = 1 / glm::length(glm::vec2(kDirections.at(way) * stride) * cell_size_);
    for (int y = 0; y < nodes_.count.y; ++y) {
      const float* there = &around(to.x, y + to.y);
      const float* here = &node_heights_(0, y);
      float* horizon = &horizons_.at(way)(0, y);
      for (int x = 0; x < nodes_.count.x; ++x)
        horizon[x] = std::max(horizon[x], (there[x] - here[x]) * per_length);  // NaN loses
    }
  }
}

Grid<float> Landform::hollows() const {
  Grid<float> hollows = enlarged(smoothed_, kNodeStride, {0, 0}, patch_.grid.count);
  const float per_length = 1 / (static_cast<float>(nodes_.stride) * cell_size_.x);
  const std::span<const float> heights = patch_.heights.values();
  const std::span<float> values = hollows.values();
  for (size_t i = 0; i < values.size(); ++i) {
    const float hollow = (values[i] - heights[i]) * per_length;
    values[i] = std::isnan(hollow) ? 0 : hollow;
  }
  return hollows;
}

void Landform::shade(Grid<Rgba>& colour) const {
  Grid<float> light(nodes_.count.x, nodes_.count.y);
  for (size_t i = 0; i < light.values().size(); ++i) {
    float rise = 0;
    for (size_t way = 0; way < horizons_.size(); way += 2)
      rise += std::max(horizons_[way].values()[i] + horizons_[way + 1].values()[i], 0.0F) / 8;
    light.values()[i] = 256 * (1 - kDarkest * rise / (rise + kHalfDarkSlope));
  }
  const Grid<float> fine = enlarged(light, kNodeStride, {0, 0}, patch_.grid.count);
  const std::span<Rgba> texels = colour.values();
  for (size_t i = 0; i < texels.size(); ++i) {
    const auto left = static_cast<uint32_t>(static_cast<int>(fine.values()[i]));
    const auto bits = std::bit_cast<uint32_t>(texels[i]);
    texels[i] = std::bit_cast<Rgba>(((bits & 0xFF00FF) * left >> 8 & 0xFF00FF) |
                                    ((bits & 0xFF00) * left >> 8 & 0xFF00) | (bits & 0xFF000000));
  }
}

}  // namespace overland
