#pragma once

#include <algorithm>
#include <cmath>

#include "engine/terrain/geometry.h"

namespace overland {

/// A screen-space error as the height error that a chunk's mesh may have, in world units. It grows with the distance
/// from a ball of eyes.
struct Tolerance {
  glm::dvec3 eye{0};
  double fixed = 0;  ///< allowed everywhere
  double per_distance = 0;
  double slack = 0;  ///< the ball's radius

  /// At a position on a chunk with these bounds, whose ground is taken to be as near to the eye as its heights allow.
  [[nodiscard]] double at(const Box& bounds, glm::dvec2 position) const {
    const glm::dvec3 offset(position - glm::dvec2(eye), eye.z - std::clamp(eye.z, bounds.min.z, bounds.max.z));
    return std::max(
        fixed, per_distance * (std::sqrt(offset.x * offset.x + offset.y * offset.y + offset.z * offset.z) - slack));
  }

  bool operator==(const Tolerance&) const = default;
};

}  // namespace overland
