#pragma once

#include "engine/sources/heightmap/tile_reading.h"

namespace overland::heightmap {

/// By its first bytes or, for the formats that have no head, by its extension.
bool is_tile(const std::filesystem::path& path, ByteSpan start);

Tile open_tile(const std::filesystem::path& path, const TileReading& reading);

}  // namespace overland::heightmap
