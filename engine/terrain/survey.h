#pragma once

#include "formats/geo/placement.h"

namespace overland {

/// Where a world of measured samples lies. The world's own origin is its south-western sample.
struct Survey {
  Placement placement;     ///< its columns count from the west, and its rows from the north
  bool is_placed = false;  ///< if not, its coordinates are the world's, or those of the world that it was exported from
  glm::ivec2 size{1};      ///< in stored samples
  glm::dvec2 spacing{1};   ///< world units between them

  /// One that no file places.
  static Survey unplaced(glm::ivec2 size, glm::dvec2 spacing, glm::dvec2 origin = glm::dvec2(0)) {
    Survey survey{{.has_points = true}, false, size, spacing};
    survey.placement.set_upright(origin + glm::dvec2(0, (size.y - 1) * spacing.y), spacing);
    return survey;
  }

  /// The column and row.
  [[nodiscard]] glm::dvec2 sample_at(glm::dvec2 position) const {
    return {position.x / spacing.x, size.y - 1 - position.y / spacing.y};
  }
  [[nodiscard]] glm::dvec2 middle() const { return glm::dvec2(size - 1) / 2.0; }
  /// From a position in the world to the files' own coordinates, and back.
  [[nodiscard]] glm::dvec2 to_source(glm::dvec2 position) const { return placement.at(sample_at(position)); }
  [[nodiscard]] glm::dvec2 from_source(glm::dvec2 coordinates) const {
    const glm::dvec2 sample = placement.sample_at(coordinates, middle());
    return glm::dvec2(sample.x, size.y - 1 - sample.y) * spacing;
  }
};

}  // namespace overland
