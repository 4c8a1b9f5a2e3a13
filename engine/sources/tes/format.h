#pragma once

#include "engine/sources/world_format.h"

namespace overland::tes {

WorldFormat world_format();

/// With each plugin after its masters, and otherwise as they are. Unchanged unless all are plugins.
std::vector<std::filesystem::path> masters_first(const std::vector<std::filesystem::path>& paths);

}  // namespace overland::tes
