#pragma once

#include "engine/sources/daggerfall/land/landscape.h"
#include "engine/terrain/layout.h"

namespace overland::daggerfall {

/// One wing of a building, in automap cells from the block's south-west.
struct Footprint {
  CellRect cells;
  uint8_t code = kOpenGround;
  int building = 0;  ///< the same for all wings of one
  bool is_main = false;
  int storey = 0;  ///< differs from that of every wing that it overlaps, so that their faces can be kept apart
};

/// Covers each building of the block's automap with a few rectangles, the largest first. They may overlap. What one of
/// `models` stands on is left out.
std::vector<Footprint> trace_footprints(const Block& block,
                                        const std::unordered_map<uint32_t, StoredModel>& models = {});

constexpr bool is_built(uint8_t code) { return code != kOpenGround && code < kLooseModel; }

}  // namespace overland::daggerfall
