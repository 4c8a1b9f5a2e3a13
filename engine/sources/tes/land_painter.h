#pragma once

#include "engine/sources/tes/land_grid.h"
#include "engine/sources/tes/land_textures.h"

namespace overland::tes {

constexpr double kMetresPerUnit = 0.0142875;

/// Paints one chunk: textures, stored normals, water, hidden quadrants and tears. A finest chunk is one quadrant.
void paint_land(LandGrid land, const LandTextures& textures, const Patch& patch, Surface& surface);

}  // namespace overland::tes
