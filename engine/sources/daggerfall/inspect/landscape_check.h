#pragma once

#include "engine/sources/daggerfall/land/sites.h"
#include "engine/terrain/source.h"

namespace overland::daggerfall {

/// If the ceiling cuts more than a stray map pixel. It proposes one with room for the spline to overshoot.
std::optional<std::string> ceiling_warning(const Landscape& landscape, const HeightField& field);

void check_landscape(const Landscape& landscape, const HeightField& field, const Sites& sites, Findings& findings);

}  // namespace overland::daggerfall
