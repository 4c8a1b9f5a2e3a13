#pragma once

#include "engine/kit/ways.h"
#include "engine/sources/daggerfall/rich/uplands.h"

namespace overland::daggerfall {

/// Where a river passes a node, if one does, and how wide it is there. Its level is in metres.
std::optional<WayPoint> river_at(const Uplands& uplands, int node);

/// Each piece runs downstream, and its level never rises.
Ways trace_rivers(const Uplands& uplands);

}  // namespace overland::daggerfall
