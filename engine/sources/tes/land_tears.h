#pragma once

#include "engine/sources/tes/land_grid.h"
#include "engine/terrain/surface.h"

namespace overland::tes {

/// Outlines where cells disagree on the height of their border, in the chunk and on its rim, and leaves those sides
/// open.
void mark_tears(LandGrid& land, const Patch& patch, Surface& surface);

}  // namespace overland::tes
