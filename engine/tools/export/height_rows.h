#pragma once

#include <functional>

#include "engine/terrain/source.h"

namespace overland {

/// The points at which a heightmap is exported, counted in the world's samples.
struct ExportGrid {
  glm::ivec2 first{0};
  glm::dvec2 step{1};
  glm::ivec2 count{2};

  [[nodiscard]] glm::dvec2 at(glm::ivec2 point) const { return glm::dvec2(first) + step * glm::dvec2(point); }
};

/// Calls `take(row, heights)` for every row from the south, with NaN where there are no data. Points between samples
/// are bilinear. It keeps no more than a band of rows in memory.
void for_each_row(const Source& source, const ExportGrid& grid,
                  const std::function<void(int, std::span<const float>)>& take);

}  // namespace overland
