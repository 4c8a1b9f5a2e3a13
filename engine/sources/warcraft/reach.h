#pragma once

#include "engine/sources/warcraft/map_pathing.h"
#include "engine/sources/warcraft/map_sites.h"
#include "engine/terrain/source.h"

/// What can be reached from the starts.
namespace overland::warcraft {

/// A start's own point, or the ground around it where a building stands there.
WalkSpot spot_of(const Player& start, const WalkGrid& grid);

Overlay reach_overlay();
/// A colour for each pathing cell, south row first.
Grid<Rgba> paint_reach(const MapSites& sites, const MapPathing& pathing);

/// Of a melee map: starts, mines and shops that cannot be reached, and narrow gaps in long walls.
void check_reach(const MapSites& sites, const MapObjects& objects, const MapPathing& pathing, const Source& source,
                 Findings& findings);

}  // namespace overland::warcraft
