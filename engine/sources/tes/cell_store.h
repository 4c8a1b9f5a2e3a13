#pragma once

#include "engine/sources/tes/worldspace.h"
#include "engine/support/lazy.h"
#include "engine/support/recent_cache.h"
#include "engine/support/warning_log.h"
#include "formats/tes/land.h"

namespace overland::tes {

struct TextureWeights {
  FormKey texture = 0;
  Grid<uint8_t> weights;  ///< per vertex of the quadrant; those of its textures add up to 255
};

/// A cell's land, decoded.
struct Cell {
  Land land;                   ///< its heights are never empty
  bool stores_heights = true;  ///< if not, it is flat at the worldspace's default
  bool checksum_matches = true;
  std::string damage;  ///< why it could not be decoded, if so
  std::array<std::vector<TextureWeights>, 4> quadrants;

  [[nodiscard]] Rgba colour(glm::ivec2 vertex) const {
    return land.colours.empty() ? rgb(0xFFFFFF) : land.colours(vertex.x, vertex.y);
  }
  [[nodiscard]] size_t bytes() const;
};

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
  /// The quadrant that holds a vertex, and the vertex within it. On a border the northern or eastern one.
  [[nodiscard]] std::pair<int, glm::ivec2> quadrant_of(glm::ivec2 vertex) const;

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
