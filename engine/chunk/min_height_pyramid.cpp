#include "engine/chunk/min_height_pyramid.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace overland {
namespace {

constexpr int kSquareLog = 2;

/// Where the grid with 2^`log` squares a side starts.
constexpr int start_of(int log) { return ((1 << 2 * log) - 1) / 3; }

}  // namespace

MinHeightPyramid::MinHeightPyramid(const Grid<float>& heights)
    : cells_log_(std::countr_zero(static_cast<unsigned>(heights.width() - 1))),
      finest_log_(std::max(cells_log_ - kSquareLog, 0)) {
  lowest_.resize(start_of(finest_log_ + 1));
  const int side = 1 << (cells_log_ - finest_log_);
  std::vector<float> columns(heights.width());
  float* out = &lowest_[start_of(finest_log_)];
  for (int y = 0; y + side < heights.height(); y += side) {
    std::copy_n(&heights(0, y), columns.size(), columns.begin());
    for (int row = y + 1; row <= y + side; ++row)
      std::transform(columns.begin(), columns.end(), &heights(0, row), columns.begin(),
                     [](float a, float b) { return b < a ? b : a; });
    for (int x = 0; x + side < heights.width(); x += side)
      *out++ = *std::min_element(&columns[x], &columns[x] + side + 1);
  }
  for (int log = finest_log_ - 1; log >= 0; --log) {
    const int across = 1 << log;
    for (int i = 0; i < across * across; ++i) {
      const float* south = &lowest_[start_of(log + 1) + i / across * 4 * across + i % across * 2];
      const float* north = south + 2 * across;
      lowest_[start_of(log) + i] = std::min({south[0], south[1], north[0], north[1]});
    }
  }
  std::copy_n(lowest_.begin(), std::min(lowest_.size(), coarse_.size()), coarse_.begin());
}

float MinHeightPyramid::lowest_in(const CellRect& cells) const {
  const glm::ivec2 last = cells.max - 1;
  const auto extent = static_cast<unsigned>(std::max(last.x - cells.min.x, last.y - cells.min.y));
  const int shift = std::max(static_cast<int>(std::bit_width(extent / 2)), cells_log_ - finest_log_);
  const int log = cells_log_ - shift;
  const float* grid = (start_of(log) < std::ssize(coarse_) ? coarse_.data() : lowest_.data()) + start_of(log);
  float lowest = HUGE_VALF;
  for (int y = cells.min.y >> shift; y <= last.y >> shift; ++y) {
    for (int x = cells.min.x >> shift; x <= last.x >> shift; ++x) lowest = std::min(lowest, grid[(y << log) + x]);
  }
  return lowest;
}

}  // namespace overland
