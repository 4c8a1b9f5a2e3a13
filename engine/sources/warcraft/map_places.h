#pragma once

#include "engine/sources/warcraft/map_sites.h"
#include "engine/terrain/source.h"

namespace overland::warcraft {

/// Start locations, and then mines, shops, creep camps, regions and cameras. All lie in `extent`.
std::vector<Place> map_places(const Map& map, const MapSites& sites, const MapObjects& objects, const Rect& extent);

}  // namespace overland::warcraft
