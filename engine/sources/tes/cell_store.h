#pragma once

#include "engine/sources/tes/cell.h"
#include "engine/sources/tes/worldspace.h"
#include "engine/support/lazy.h"
#include "engine/support/recent_cache.h"
#include "engine/support/warning_log.h"

namespace overland::tes {

/// What far chunks need of a cell, at every `kSummaryStride`th vertex.
struct SummaryPoint {
  float height = 0;
  Rgba colour;
  FormKey texture = 0;  ///< the strongest there
};
constexpr int kSummaryStride = 8;

/// Decodes cells when they are asked for. It keeps the recent ones whole and a summary of all. Thread-safe.
class CellStore {
 public:
  /// The arguments must outlive it.
  CellStore(const LoadOrder& order, const Worldspace& worldspace, const WarningLog& log);

  /// Cells along a cell's side, so one less than its vertices.
  [[nodiscard]] int cells_across() const { return land_side(is_morrowind_) - 1; }
  [[nodiscard]] std::pair<int, glm::ivec2> quadrant_of(glm::ivec2 vertex) const {
    return tes::quadrant_of(vertex, cells_across());
  }

  /// A damaged cell is flat, and a warning.
  [[nodiscard]] std::shared_ptr<const Cell> cell(int number) const;
  [[nodiscard]] const Grid<SummaryPoint>& summary(int number) const;

 private:
  [[nodiscard]] Cell decode(int number) const;
  [[nodiscard]] std::vector<TextureWeights> blend_squares(const CellEntry& entry, int quadrant) const;

  const LoadOrder& order_;
  const Worldspace& worldspace_;
  const WarningLog& log_;
  bool is_morrowind_;
  RecentCache<Cell> cells_;
  std::vector<Lazy<Grid<SummaryPoint>>> summaries_;
};

}  // namespace overland::tes
