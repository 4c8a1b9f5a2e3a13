#pragma once

#include <functional>

#include "engine/sources/tes/land_grid.h"
#include "engine/terrain/value.h"

namespace overland::tes {

/// Everything stored for a vertex. `picture_of` gives a texture's ground picture, if those have been made.
Record describe_vertex(const LoadOrder& order, LandGrid land, const LandGrid::Spot& spot,
                       const std::function<std::optional<int>(FormKey)>& picture_of);

}  // namespace overland::tes
