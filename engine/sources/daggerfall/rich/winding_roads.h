#pragma once

#include "engine/kit/ways.h"
#include "engine/sources/daggerfall/rich/uplands.h"

namespace overland::daggerfall {

/// Lays a network, as in roads.h, over the uplands: in curves, beside rivers, and in hairpins where it would be too
/// steep. `sites` must have their levels.
Ways wind_roads(const Grid<uint8_t>& network, float half_width, const Uplands& uplands, const Sites& sites);

}  // namespace overland::daggerfall
