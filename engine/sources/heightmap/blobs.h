#pragma once

#include <span>
#include <vector>

#include "engine/terrain/layout.h"

namespace overland::heightmap {

/// Samples that hang together, side to side.
struct Blob {
  int64_t count = 0;
  CellRect bounds;       ///< of its samples, with `max` among them
  glm::ivec2 sample{0};  ///< one of them
};

/// Finds the blobs in a grid that is given row by row, and keeps only the last row.
class BlobFinder {
 public:
  /// Rows come in rising order. `is_in(x)` says whether a sample is of the kind that is looked for. `ended(blob)` is
  /// told each one that does not go on into this row; a last row of width 0 ends them all.
  template <typename IsIn, typename Ended>
  void add_row(int y, int width, const IsIn& is_in, const Ended& ended) {
    runs_.clear();
    for (int x = 0; x < width; ++x) {
      if (!is_in(x)) continue;
      if (runs_.empty() || runs_.back().end != x) runs_.push_back({x, x, 0});
      ++runs_.back().end;
    }
    for (const Blob& blob : join_runs(y)) ended(blob);
  }

 private:
  struct Run {
    int start;
    int end;
    size_t blob;
  };

  std::vector<Blob> join_runs(int y);

  std::vector<Run> runs_;
  std::vector<Run> last_runs_;
  std::vector<Blob> open_;  ///< those of the last row
};

}  // namespace overland::heightmap
