#pragma once

#include "engine/sources/world_format.h"

namespace overland::fable {

std::vector<Option> world_options();

}  // namespace overland::fable
