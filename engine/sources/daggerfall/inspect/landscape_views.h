#pragma once

#include "engine/sources/daggerfall/land/sites.h"
#include "engine/terrain/source.h"

namespace overland::daggerfall {

std::vector<Overlay> landscape_overlays(const Landscape& landscape);

/// `tile` counts from the world's south-west.
Rgba landscape_overlay_at(const Landscape& landscape, const Sites& sites, int overlay, glm::ivec2 tile);

}  // namespace overland::daggerfall
