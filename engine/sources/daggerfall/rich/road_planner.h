#pragma once

#include "engine/sources/daggerfall/rich/uplands.h"

namespace overland::daggerfall {

/// A network, as in roads.h, that joins the cities and larger towns of each island by the easiest ways.
Grid<uint8_t> plan_roads(const Uplands& uplands, const Sites& sites);

}  // namespace overland::daggerfall
