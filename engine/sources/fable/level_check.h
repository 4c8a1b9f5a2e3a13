#pragma once

#include "engine/sources/fable/level_map.h"
#include "engine/terrain/findings.h"

namespace overland::fable {

/// Finds seams between levels, faulty navigation links and weight on nameless themes.
void check_levels(const Atlas& atlas, const LevelMap& map, const LevelStore& store, Findings& findings);

}  // namespace overland::fable
