#pragma once

#include "engine/sources/heightmap/tile.h"

namespace overland::heightmap {

/// Sets each tile's `corner`: by its coordinates, or else by the numbers in its name, which are read in the way that
/// makes the edges fit. Returns how, for people. Throws `InputError`.
std::string arrange_tiles(std::vector<Tile>& tiles, Warnings& warnings);

}  // namespace overland::heightmap
