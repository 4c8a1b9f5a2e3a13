#pragma once

#include <cstdint>

#include "formats/grid.h"

namespace overland::daggerfall {

constexpr int kShelfPixels = 2;  ///< from node to node

/// The game has no depths, so the sea is made the shallower the more land is near: from 0 on the open sea, and at the
/// map's edge, to 1 by the coast. The south row is first.
Grid<float> find_shelves(const Grid<uint8_t>& elevation);

}  // namespace overland::daggerfall
