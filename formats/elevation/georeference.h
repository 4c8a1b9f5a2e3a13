#pragma once

#include <array>

#include "formats/elevation/placement.h"

namespace overland {

/// What a file says of where its grid lies, and in which units.
struct Georeference {
  std::optional<Placement> placement;
  bool states_unit = false;  ///< of the placement
  bool is_turned = false;    ///< its rows do not run east
  bool runs_west = false;
  bool runs_north = false;  ///< the first row is south
  std::optional<double> metres_per_height;

  /// `map` gives a sample's x and then its y, each as so much a column, so much a row, and a start. There is no
  /// placement if it has no area.
  static Georeference from_map(const std::array<double, 6>& map, int columns, int rows);
};

}  // namespace overland
