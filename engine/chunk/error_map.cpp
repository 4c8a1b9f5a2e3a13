#include "engine/chunk/error_map.h"

#include <cmath>
#include <limits>

#include "engine/chunk/row_kernels.h"

namespace overland {
namespace {

constexpr uint16_t kInfinite = std::bit_cast<uint32_t>(std::numeric_limits<float>::infinity()) >> 16;

/// Rounded up to 16 bits. Such numbers order like the floats they stand for.
uint16_t midpoint_error(float middle, float a, float b) {
  return static_cast<uint16_t>((std::bit_cast<uint32_t>(std::abs(middle - (a + b) * 0.5F)) + 0xFFFF) >> 16);
}

uint16_t rounded_up(float error) { return midpoint_error(error, 0, 0); }

/// `squares` has bits for each cell. Calls `error_at(x, y, half)` for the centre of every larger square that has bits 1
/// and 2, and gives its sides at least that error.
template <typename ErrorAt>
void raise_where_mixed(Grid<uint8_t> squares, Grid<uint16_t>& errors, const ErrorAt& error_at) {
  for (int half = 1; half < squares.width(); half *= 2) {
    const int across = squares.width() / (2 * half);
    for (int j = 0; j < across; ++j) {
      for (int i = 0; i < across; ++i) {
        squares(i, j) = squares(2 * i, 2 * j) | squares(2 * i + 1, 2 * j) | squares(2 * i, 2 * j + 1) |
                        squares(2 * i + 1, 2 * j + 1);
        if (squares(i, j) != 3) continue;
        const int x = (2 * i + 1) * half;
        const int y = (2 * j + 1) * half;
        const uint16_t least = error_at(x, y, half);
        for (uint16_t* side : {&errors(x - half, y), &errors(x + half, y), &errors(x, y - half), &errors(x, y + half)})
          *side = std::max(*side, least);
      }
    }
  }
}

/// Splits every square that has both ground and holes, so that no triangle covers both.
void keep_outline(Grid<uint8_t> holes, Grid<uint16_t>& errors) {
  for (uint8_t& cell : holes.values()) cell = cell != 0 ? 2 : 1;
  raise_where_mixed(std::move(holes), errors, [](int /*x*/, int /*y*/, int /*half*/) { return kInfinite; });
}

/// The squares that are two cells wide. Returns the largest error at the middle of a side.
uint16_t measure_finest(const Grid<float>& heights, Grid<uint16_t>& errors) {
  const int last = heights.width() - 1;
  uint16_t largest = 0;
  for (int y = 0; y <= last; ++y) largest = std::max(largest, measure_finest_row(heights, y, errors));
  for (int y = 1; y < last; y += 2) {
    for (const int x : {0, last}) {
      const uint16_t own = midpoint_error(heights(x, y), heights(x, y - 1), heights(x, y + 1));
      errors(x, y) = std::max(errors(x, y), own);
      largest = std::max(largest, own);
    }
    for (int x = 1; x < last; x += 2)
      errors(x, y) = std::max({errors(x, y), errors(x - 1, y), errors(x + 1, y), errors(x, y - 1), errors(x, y + 1)});
  }
  return largest;
}

/// The middles of the sides of squares that are 2 * `half` wide.
void measure_sides(const Grid<float>& heights, int half, Grid<uint16_t>& errors) {
  const int last = heights.width() - 1;
  const int quarter = half / 2;
  for (int y = 0; y <= last; y += half) {
    const bool runs_east = y % (2 * half) == 0;
    const int dx = runs_east ? half : 0;
    const int dy = half - dx;
    // Mirrored at the border, where two of the four children do not exist.
    const int south = y > 0 ? y - quarter : quarter;
    const int north = y < last ? y + quarter : last - quarter;
    for (int x = dx; x <= last; x += 2 * half) {
      const uint16_t own = midpoint_error(heights(x, y), heights(x - dx, y - dy), heights(x + dx, y + dy));
      const int west = x > 0 ? x - quarter : quarter;
      const int east = x < last ? x + quarter : last - quarter;
      errors(x, y) = std::max(
          {errors(x, y), own, errors(west, south), errors(east, south), errors(west, north), errors(east, north)});
    }
  }
}

/// The centres of the same squares, whose diagonals alternate as on a chessboard.
void measure_centres(const Grid<float>& heights, int half, Grid<uint16_t>& errors) {
  for (int y = half; y < heights.height(); y += 2 * half) {
    int rise = y / (2 * half) % 2 == 0 ? half : -half;
    for (int x = half; x < heights.width(); x += 2 * half, rise = -rise) {
      errors(x, y) = std::max({midpoint_error(heights(x, y), heights(x - half, y - rise), heights(x + half, y + rise)),
                               errors(x - half, y), errors(x + half, y), errors(x, y - half), errors(x, y + half)});
    }
  }
}

void measure_coarser(const Grid<float>& heights, Grid<uint16_t>& errors) {
  for (int half = 2; half < heights.width() - 1; half *= 2) {
    measure_sides(heights, half, errors);
    measure_centres(heights, half, errors);
  }
}

}  // namespace

ErrorMap::ErrorMap(const Grid<float>& heights, const Grid<uint8_t>& holes, std::array<bool, 4> whole_sides)
    : errors_(heights.width(), heights.height()) {
  if (!holes.empty()) keep_outline(holes, errors_);
  const int last = heights.width() - 1;
  for (int i = 0; i <= last; ++i) {
    if (whole_sides[0]) errors_(0, i) = kInfinite;
    if (whole_sides[1]) errors_(last, i) = kInfinite;
    if (whole_sides[2]) errors_(i, 0) = kInfinite;
    if (whole_sides[3]) errors_(i, last) = kInfinite;
  }
  finest_error_ = std::bit_cast<float>(uint32_t{measure_finest(heights, errors_)} << 16);
  measure_coarser(heights, errors_);
}

void ErrorMap::keep_border(const Grid<float>& heights, const Grid<uint8_t>& is_below, float spacing) {
  constexpr float kRunPerRise = 16;  // of a gentle shore
  Grid<uint8_t> cells(is_below.width() - 1, is_below.height() - 1);
  for (int y = 0; y < cells.height(); ++y) {
    for (int x = 0; x < cells.width(); ++x) {
      const int below = is_below(x, y) + is_below(x + 1, y) + is_below(x, y + 1) + is_below(x + 1, y + 1);
      cells(x, y) = below == 0 ? 1 : below == 4 ? 2 : 3;
    }
  }
  // The line cannot leave a square that it is known to cross.
  raise_where_mixed(std::move(cells), errors_, [&](int x, int y, int half) {
    return rounded_up(std::min(kRunPerRise * (*this)(x, y), spacing * static_cast<float>(half)));
  });
  measure_finest(heights, errors_);
  measure_coarser(heights, errors_);
}

}  // namespace overland
