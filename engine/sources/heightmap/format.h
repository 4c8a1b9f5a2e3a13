#pragma once

#include "engine/sources/world_format.h"

namespace overland::heightmap {

WorldFormat world_format();
/// For folders of tiles, also beside loose ones. It is tried last, since a game's folder may have pictures in it too.
WorldFormat folder_format();

/// By its name: a mask, a hillshade or the like.
bool is_other_layer(const std::filesystem::path& path);

}  // namespace overland::heightmap
