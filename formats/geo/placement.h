#pragma once

#include <glm/mat2x2.hpp>

#include "formats/geo/coordinate_system.h"
#include "formats/input_error.h"

namespace overland {

/// Where a grid's samples lie, in a coordinate system. A sample is named by its column and row.
struct Placement {
  CoordinateSystem system{};
  glm::dvec2 first{0};            ///< the centre of the first sample
  glm::dmat2 steps{1, 0, 0, -1};  ///< to the next column, and to the next row
  bool has_points = false;        ///< its samples stand for points, and not for the cells around them

  /// Its rows run east, and the first is north.
  void set_upright(glm::dvec2 first_centre, glm::dvec2 step) {
    first = first_centre;
    steps = {step.x, 0, 0, -step.y};
  }
  [[nodiscard]] bool has_area() const;
  /// Its rows do not run east or west.
  [[nodiscard]] bool is_turned() const { return steps[0].y != 0 || steps[1].x != 0; }
  [[nodiscard]] glm::dvec2 step_lengths() const;

  [[nodiscard]] glm::dvec2 at(glm::dvec2 sample) const { return first + steps * sample; }
  /// The inverse. Of longitudes that are whole turns apart, it takes the one nearest to the sample `near`.
  [[nodiscard]] glm::dvec2 sample_at(glm::dvec2 coordinates, glm::dvec2 near) const;
  /// Counts its columns from the west and its rows from the north. Returns which of the two it had to reverse.
  glm::bvec2 turn_north_up(glm::ivec2 size);

  /// On the ground, between the samples around `sample`, along a row and a column. A map that is true to scale within
  /// 0.4%, as national grids are, keeps its round numbers. Where the scale is not known, that is among the `doubts`.
  [[nodiscard]] glm::dvec2 metres_between(glm::dvec2 sample, Warnings& doubts) const;
};

/// From an SRTM name such as "N42E001.SRTMGL1", which gives the south-western corner of a degree with so many samples.
std::optional<Placement> place_srtm(std::string_view name, glm::ivec2 size);

/// From a web map's path, without its extension, that ends in "ZOOM/X/Y" or "ZOOM_X_Y".
std::optional<Placement> place_web_tile(std::string_view path, int side);

}  // namespace overland
