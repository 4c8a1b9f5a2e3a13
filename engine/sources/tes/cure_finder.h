#pragma once

#include "engine/sources/tes/border.h"
#include "engine/sources/tes/order_moves.h"
#include "engine/support/recent_cache.h"

namespace overland::tes {

/// Finds the change of order that closes a seam. It tries each move that lets a losing version of one of the two cells
/// win, and compares every border that the move touches, in every worldspace, before and after.
class CureFinder {
 public:
  /// The arguments must outlive it.
  CureFinder(const LoadOrder& order, const MergedLand& land);

  /// For the border between the cell at `position` and the one a `step` east or north of it.
  std::optional<Cure> find(const MergedWorld& world, glm::ivec2 position, glm::ivec2 step, SeamKind kind);

 private:
  using Sizes = std::array<float, kSeamKinds>;
  struct Outcome {
    Sizes opened{};  ///< the largest of the seams that are new or wider
    Sizes growth{};  ///< of the sum of all seams
    size_t changed_cells = 0;
  };

  /// Without a move, as things are. Nothing if either cell has no land then.
  std::optional<Sizes> seam_sizes(const MergedWorld& world, const MergedCell& cell, const MergedCell& other,
                                  const Move* move);
  const Outcome& outcome_of(const Move& move);

  const LoadOrder& order_;
  Dependencies dependencies_;
  /// By plugin: its cells that other plugins have too.
  std::vector<std::vector<std::pair<const MergedWorld*, const MergedCell*>>> contested_;
  RecentCache<Cell> cells_;
  std::map<std::pair<const LandRecord*, const LandRecord*>, Sizes> borders_;
  std::map<std::pair<int, int>, Outcome> outcomes_;  ///< by the plugin that is moved, and its anchor
};

}  // namespace overland::tes
