#pragma once

#include "engine/sources/world_format.h"

namespace overland {

WorldFormat heightmap_format();

}  // namespace overland
