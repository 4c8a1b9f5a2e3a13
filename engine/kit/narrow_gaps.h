#pragma once

#include "engine/terrain/walkways.h"

namespace overland {

struct NarrowGap {
  glm::dvec2 at;
  double width;   ///< of the widest walker that gets through
  double detour;  ///< for one who does not; infinite if there is no other way
};

/// The short passages on a grid's ground that a walker of `width` cannot take, and has to go over `least_detour` round.
/// Those into a small pocket are left out.
std::vector<NarrowGap> find_narrow_gaps(const WalkGrid& grid, double width, double least_detour);

}  // namespace overland
