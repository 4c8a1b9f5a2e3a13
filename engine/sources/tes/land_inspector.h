#pragma once

#include <functional>

#include "engine/kit/layer_mixer.h"
#include "engine/sources/tes/land_grid.h"
#include "engine/terrain/source.h"

namespace overland::tes {

/// Everything stored for a vertex. `paint_of` gives a texture's ground picture, if those have been made.
Record describe_vertex(const LoadOrder& order, const TextureTable& textures, LandGrid land, const LandGrid::Spot& spot,
                       const std::function<std::optional<LayerPaint>(FormKey)>& paint_of);

/// Each plugin's version of a cell, and how it differs from the one before.
std::vector<PatchVersion> describe_versions(const LoadOrder& order, const MergedWorld& world, const MergedCell& cell);

}  // namespace overland::tes
