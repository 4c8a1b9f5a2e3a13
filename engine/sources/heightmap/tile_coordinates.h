#pragma once

#include "engine/sources/heightmap/tile.h"

/// Tiles that know where they lie.
namespace overland::heightmap {

/// Sets each one's `corner` on the grid of the finest, and refines those that are coarser. Throws `InputError` if they
/// are in different systems, or on grids that do not fit.
void place_by_coordinates(std::vector<Tile>& tiles, Warnings& warnings);

/// Removes pictures and 8-bit tiles that cover the same ground as heights, as a hillshade does, and returns their
/// names.
std::vector<std::string> drop_pictures_over_heights(std::vector<Tile>& tiles);

}  // namespace overland::heightmap
