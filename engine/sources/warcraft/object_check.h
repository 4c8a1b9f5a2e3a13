#pragma once

#include "engine/sources/warcraft/map_objects.h"
#include "engine/terrain/findings.h"

namespace overland::warcraft {

/// Objects outside the map, types that nothing defines, and imports that are needed and missing.
void check_objects(const MapObjects& objects, const Rect& extent, Findings& findings);

}  // namespace overland::warcraft
