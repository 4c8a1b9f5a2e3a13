#pragma once

#include "engine/sources/tes/cell_store.h"

namespace overland::tes {

/// A worldspace's cells as one grid of samples. It remembers the cell it last used, so each thread makes its own.
class LandGrid {
 public:
  /// A vertex of a cell.
  struct Spot {
    int cell = -1;  ///< -1 where there is no land
    glm::ivec2 vertex{0};
  };

  /// `first_cell` is the one at sample (0, 0).
  LandGrid(const Worldspace& worldspace, const CellStore& store, glm::ivec2 first_cell)
      : worldspace_(worldspace), store_(store), first_cell_(first_cell) {}

  /// A sample on a border belongs to the cell to its north-east or, if that has no land, to another that shares it.
  Spot owner_of(glm::ivec2 sample);
  /// The same sample as the cell that holds the grid's cell `inside` has it.
  Spot spot_in(glm::ivec2 inside, glm::ivec2 sample);

  const Cell& cell(int number);
  float height(const Spot& spot) { return cell(spot.cell).land.heights(spot.vertex.x, spot.vertex.y); }
  [[nodiscard]] const SummaryPoint& summary(const Spot& spot) const {
    return store_.summary(spot.cell)(spot.vertex.x / kSummaryStride, spot.vertex.y / kSummaryStride);
  }

  /// Whether every sample of `grid` is in the summaries.
  static bool is_coarse(const SampleGrid& grid) {
    return grid.stride % kSummaryStride == 0 && grid.first % kSummaryStride == glm::ivec2(0);
  }
  /// NaN where there is no land.
  void sample_heights(const SampleGrid& grid, Grid<float>& heights);

  [[nodiscard]] const Worldspace& worldspace() const { return worldspace_; }
  [[nodiscard]] const CellStore& store() const { return store_; }

 private:
  int find(glm::ivec2 square);

  const Worldspace& worldspace_;
  const CellStore& store_;
  glm::ivec2 first_cell_;
  glm::ivec2 last_square_{-1};
  int last_found_ = -1;
  int held_number_ = -1;
  std::shared_ptr<const Cell> held_;
};

}  // namespace overland::tes
