#pragma once

#include <glm/vec3.hpp>

#include "formats/image/image.h"

namespace overland {

/// Bakes the part of `light_ground` (lighting.glsl) that depends on the ground's shape into a colour map: the sky's
/// share into the colour, and the sun's into alpha. `sun` points towards it.
void prelight(const Grid<Rgba>& relief, glm::vec3 sun, float exaggeration, Grid<Rgba>& colour);

}  // namespace overland
