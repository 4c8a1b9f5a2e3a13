#pragma once

#include <array>
#include <vector>

#include "engine/terrain/layout.h"
#include "formats/grid.h"

namespace overland {

/// A min-height pyramid, for horizon culling: the lowest height in each square of a chunk, for squares of 4 cells and
/// every power of two above.
class MinHeightPyramid {
 public:
  MinHeightPyramid() = default;
  /// `heights` has 2^n + 1 samples a side.
  explicit MinHeightPyramid(const Grid<float>& heights);

  /// No sample of `cells`, which count the chunk's own, is lower. It looks at up to nine squares.
  [[nodiscard]] float lowest_in(const CellRect& cells) const;
  [[nodiscard]] size_t bytes() const { return lowest_.size() * sizeof(float); }

 private:
  std::vector<float> lowest_;       ///< the grids one after the other, the single square first
  std::array<float, 21> coarse_{};  ///< a copy of the first three, which far chunks are asked for
  int cells_log_ = 0;
  int finest_log_ = 0;  ///< of the squares along a side of the last grid
};

}  // namespace overland
