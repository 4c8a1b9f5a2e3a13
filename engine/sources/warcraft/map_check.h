#pragma once

#include "engine/sources/warcraft/relief.h"
#include "engine/terrain/source.h"

namespace overland::warcraft {

void check_map(const Map& map, const Relief& relief, const World& world, Findings& findings);

}  // namespace overland::warcraft
