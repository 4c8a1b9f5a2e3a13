#pragma once

#include "engine/sources/heightmap/tile.h"

namespace overland::heightmap {

/// By its first bytes or, for the formats that have no head, by its extension.
bool is_tile(const std::filesystem::path& path, ByteSpan start);

/// `tile_count` is of all that are opened together. They share the memory and the open files that one may have.
Tile open_tile(const std::filesystem::path& path, const Stated& stated, size_t tile_count);

}  // namespace overland::heightmap
