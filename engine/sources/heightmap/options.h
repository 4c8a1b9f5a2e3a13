#pragma once

#include "engine/sources/world_format.h"

namespace overland {

std::vector<Option> heightmap_options();

}  // namespace overland
