#pragma once

#include "engine/terrain/layout.h"
#include "formats/daggerfall/blocks.h"

namespace overland::daggerfall {

/// One wing of a building, in automap cells from the block's south-west.
struct Footprint {
  CellRect cells;
  uint8_t code = kOpenGround;
  int building = 0;  ///< the same for all wings of one
  bool is_main = false;
};

/// Covers each building of the block's automap with a few rectangles, the largest first. They may overlap.
std::vector<Footprint> trace_footprints(const Block& block);

constexpr bool is_built(uint8_t code) { return code != kOpenGround && code < kLooseModel; }

}  // namespace overland::daggerfall
