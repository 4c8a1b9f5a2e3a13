#pragma once

#include "engine/sources/heightmap/tile_reading.h"

/// Tiles that are pictures: grey, or with heights coded in their colours.
namespace overland::heightmap {

void read_png(Tile& tile, const TileReading& reading);
/// For a tile that has been placed.
void take_colours(Tile& tile, const TileReading& reading, const Image& picture);

}  // namespace overland::heightmap
