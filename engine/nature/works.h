#pragma once

#include "engine/nature/plant_builder.h"

namespace overland {

constexpr float kSpanMetres = 16;  ///< the length of either, so that they can be laid end to end

/// An arch of stone with its deck and parapets, and a wooden pier on piles. Their origin lies on the water.
void build_bridge_span(PlantBuilder& builder);
void build_jetty(PlantBuilder& builder);

}  // namespace overland
