#pragma once

#include <cstdint>

#include "engine/terrain/layout.h"
#include "formats/image/image.h"

namespace overland {

/// Which of a chunk's 8 x 8 squares have open water or its wet shore, so that the others are drawn without.
class WetSquares {
 public:
  WetSquares() = default;
  /// `colour` is per sample, and has an alpha under 255 on water.
  explicit WetSquares(const Grid<Rgba>& colour);

  [[nodiscard]] bool any() const { return bits_ != 0; }
  /// In a rectangle of the world's grid. `grid` is the chunk's.
  [[nodiscard]] bool any_in(const SampleGrid& grid, glm::vec2 low, glm::vec2 high) const;

 private:
  uint64_t bits_ = 0;  ///< row by row from the south-west
};

}  // namespace overland
