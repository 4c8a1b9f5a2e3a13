#pragma once

#include <array>

#include "formats/geo/placement.h"

namespace overland {

/// All that a file and the files beside it say of a grid: where it lies, and what its values mean. Every reader fills
/// one in, and names in `doubts` whatever bears on that and is not understood.
struct Georeference {
  Placement placement{};
  bool is_placed = false;                        ///< if not, only the placement's system may be known
  std::optional<glm::dvec2> scale_and_offset{};  ///< from a stored value to a height
  std::optional<double> metres_per_height{};     ///< if it is stated apart from the system
  std::optional<double> no_data{};
  Warnings doubts{};  ///< without the file's name
  Warnings unread{};  ///< the parts that are damaged, worded in the same way

  /// By GDAL's six numbers: the outer corner's x, its change for a column and a row, and then the same for y. Returns
  /// false, and changes nothing, if they give the cells no area.
  bool place_by_corner(const std::array<double, 6>& map);
  [[nodiscard]] std::optional<double> height_unit() const;
  /// For a grid of that size whose unit is not stated: takes it for degrees if its numbers look so, and says if they
  /// may be.
  void guess_unit(glm::ivec2 size);
};

/// The metres in a unit such as "ft" or "Kilometers".
std::optional<double> metres_in(std::string_view unit);

}  // namespace overland
