#pragma once

#include <array>
#include <climits>

#include "engine/support/height_rows.h"
#include "engine/terrain/layout.h"
#include "formats/grid.h"

/// Interpolating values that are stored more coarsely than a world's samples.
namespace overland {

/// Four consecutive lattice values and their weights.
struct Taps {
  int first = 0;
  std::array<float, 4> weights{};
};

/// Adds a separable filter of `value(column, row)` to `sums`. The two functions give a sample's taps along x and along
/// y. Each lattice row is filtered once.
template <typename ColumnTaps, typename RowTaps, typename LatticeValue>
void add_filtered(const SampleGrid& grid, const ColumnTaps& column_taps, const RowTaps& row_taps,
                  const LatticeValue& value, Grid<float>& sums) {
  std::vector<Taps> columns(grid.count.x);
  for (int i = 0; i < grid.count.x; ++i) columns[i] = column_taps(grid.x(i));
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
    const Taps taps = row_taps(grid.y(j));
    std::array<const float*, 4> rows{};
    for (int k = 0; k < 4; ++k) {
      const int row = taps.first + k;
      rows[k] = filtered.row(row & 3).data();
      if (taps.weights[k] == 0 || filtered_rows[row & 3] == row) continue;
      filter_row(row, filtered.row(row & 3));
      filtered_rows[row & 3] = row;
    }
    add_weighted_rows(rows, taps.weights, sums.row(j));
  }
}

enum class Derivative : uint8_t { kNone, kEast, kNorth };

/// A cubic B-spline over `nodes`, or its rise per sample. Each node stands in the middle of a square of `span` samples.
Grid<float> sample_spline(const Grid<float>& nodes, int span, const SampleGrid& grid,
                          Derivative derivative = Derivative::kNone);

/// Close to a Gaussian whose deviation is 0.8 `radius`.
void blur(Grid<float>& values, int radius);

}  // namespace overland
