#pragma once

#include <vector>

#include "formats/grid.h"

namespace overland {

/// Gives each value for which `is_known(x, y)` is false that of the nearest known one in its row or, failing that, of
/// the nearest row with one. Returns false if none is known.
template <typename T, typename IsKnown>
bool fill_gaps(Grid<T>& grid, const IsKnown& is_known) {
  const auto fill_line = [](int count, const auto& has, const auto& copy) {
    int previous = -1;
    for (int i = 0; i < count; ++i) {
      if (!has(i)) continue;
      for (int gap = previous + 1; gap < i; ++gap) copy(previous >= 0 && gap - previous <= i - gap ? previous : i, gap);
      previous = i;
    }
    for (int gap = previous + 1; gap < count && previous >= 0; ++gap) copy(previous, gap);
    return previous >= 0;
  };
  std::vector<bool> row_is_known(grid.height());
  for (int y = 0; y < grid.height(); ++y) {
    row_is_known[y] = fill_line(
        grid.width(), [&](int x) { return is_known(x, y); }, [&](int from, int to) { grid(to, y) = grid(from, y); });
  }
  return fill_line(
      grid.height(), [&](int y) { return row_is_known[y]; },
      [&](int from, int to) { std::copy_n(&grid(0, from), grid.width(), &grid(0, to)); });
}

}  // namespace overland
