#pragma once

#include "engine/sources/heightmap/tile_reading.h"

/// Tiles that hold bare samples. A file beside them may describe those; if none does, their data must tell.
namespace overland::heightmap {

/// By its extension.
bool is_raw_tile(const std::filesystem::path& path);
void read_raw(Tile& tile, const TileReading& reading);

}  // namespace overland::heightmap
