#pragma once

#include "engine/sources/world_format.h"

namespace overland::daggerfall {

std::vector<Option> world_options();

}  // namespace overland::daggerfall
