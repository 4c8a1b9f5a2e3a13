#pragma once

#include "engine/sources/heightmap/tile.h"
#include "formats/store/layered_folder.h"

namespace overland::heightmap {

/// By its first bytes or, for the formats that have no head, by its extension.
bool is_tile(const std::filesystem::path& path, ByteSpan start);

/// `tile_count` is of all that are opened together. They share the memory and the open files that one may have.
/// `folder` is the file's own. Tiles share it, so that it is listed once.
Tile open_tile(const std::filesystem::path& path, const LayeredFolder& folder, const Stated& stated, size_t tile_count);

}  // namespace overland::heightmap
