#pragma once

#include "engine/sources/world_format.h"

namespace overland::heightmap {

WorldFormat world_format();
/// For folders of tiles. It is tried last, since a game's folder may have pictures in it too.
WorldFormat folder_format();

}  // namespace overland::heightmap
