#pragma once

#include "engine/sources/tes/worldspace.h"
#include "engine/terrain/geometry.h"

namespace overland::tes {

/// What a first view should show, counted in cells: the land that the last given plugin wins, or else the bulk of the
/// world. Hidden quadrants are left out.
Rect focus_of(const LoadOrder& order, const Worldspace& worldspace);

}  // namespace overland::tes
