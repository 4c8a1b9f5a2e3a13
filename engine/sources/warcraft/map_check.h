#pragma once

#include "engine/sources/warcraft/ground_shape.h"
#include "engine/terrain/source.h"

namespace overland::warcraft {

void check_map(const Map& map, const GroundShape& ground_shape, const World& world, Findings& findings);

}  // namespace overland::warcraft
