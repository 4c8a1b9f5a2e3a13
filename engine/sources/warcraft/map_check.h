#pragma once

#include "engine/sources/warcraft/relief.h"
#include "engine/terrain/source.h"

/// What `check` and `diff` need to know about a map.
namespace overland::warcraft {

void check_map(const Map& map, const Relief& relief, const World& world, Findings& findings);

/// For the tiles in `tiles`, and the points at their south-west.
std::vector<Fingerprint> fingerprint_tiles(const Map& map, const CellRect& tiles);

}  // namespace overland::warcraft
