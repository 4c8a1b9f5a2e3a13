#pragma once

#include "engine/sources/daggerfall/sites.h"
#include "engine/terrain/source.h"

namespace overland::daggerfall {

void check_landscape(const Landscape& landscape, const HeightField& field, const Sites& sites, Findings& findings);

}  // namespace overland::daggerfall
