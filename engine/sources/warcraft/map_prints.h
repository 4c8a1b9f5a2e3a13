#pragma once

#include "engine/sources/warcraft/map.h"
#include "engine/terrain/source.h"

namespace overland::warcraft {

/// For the tiles in `tiles`, and the points at their south-west.
std::vector<Fingerprint> fingerprint_tiles(const Map& map, const CellRect& tiles);

}  // namespace overland::warcraft
