#pragma once

#include <span>
#include <unordered_set>
#include <vector>

#include "engine/terrain/layout.h"

namespace overland {

/// Which squares of a mostly empty world have ground, at every scale.
class Occupancy {
 public:
  Occupancy() = default;
  /// `squares` count from the world's south-west in units of `square_cells`.
  Occupancy(std::span<const glm::ivec2> squares, int square_cells);

  /// Exact for chunks and for anything within one square; otherwise it may say yes too readily.
  [[nodiscard]] bool touches(const CellRect& cells) const;

  /// The squares of the heaviest group that lie within two of each other. `weights` has one for each of `squares`.
  static CellRect largest_cluster(std::span<const glm::ivec2> squares, std::span<const double> weights);

 private:
  int square_cells_ = 1;
  std::vector<std::unordered_set<uint64_t>> levels_;
};

/// A pair of integers as the key of a hash table.
inline uint64_t packed(glm::ivec2 at) {
  return uint64_t{static_cast<uint32_t>(at.y)} << 32 | static_cast<uint32_t>(at.x);
}

}  // namespace overland
