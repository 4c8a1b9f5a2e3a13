#pragma once

#include <cmath>

#include <glm/common.hpp>

#include "engine/support/colour.h"

namespace overland {

/// Clear at the shore, green over shallows and dark blue where it is deep. `reach` is how far below the ground the
/// surface may be and still show somewhere near this sample.
inline Rgba natural_water(float depth_metres, float reach_metres) {
  if (depth_metres <= -reach_metres) return kTransparent;
  const float depth = std::max(depth_metres, 0.0F);
  const glm::vec3 colour = glm::mix(to_vec3(rgb(0x44787C)), to_vec3(rgb(0x1A4460)), depth / (depth + 3));
  return to_rgba(colour, 30 + 225 * depth / (depth + 0.9F));
}

}  // namespace overland
