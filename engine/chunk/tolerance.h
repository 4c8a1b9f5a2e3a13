#pragma once

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/terrain/geometry.h"

namespace overland {

/// A screen-space error as the height error that a chunk's mesh may have, in world units. It grows with the distance
/// from a capsule of eyes: a ball that is swept along the camera's way.
struct Tolerance {
  glm::dvec3 eye{0};
  double fixed = 0;  ///< allowed everywhere
  double per_distance = 0;
  double slack = 0;     ///< the ball's radius
  glm::dvec3 sweep{0};  ///< from `eye` to the ball's last centre

  [[nodiscard]] bool holds(glm::dvec3 other_eye) const {
    const glm::dvec3 apart = off_segment(other_eye - eye, sweep);
    return glm::dot(apart, apart) <= slack * slack;
  }

  /// The least height between the ball's centres and a chunk with these bounds.
  [[nodiscard]] double rise_over(const Box& bounds) const {
    return std::max(
        {eye.z + std::min(sweep.z, 0.0) - bounds.max.z, bounds.min.z - eye.z - std::max(sweep.z, 0.0), 0.0});
  }

  /// At a position on such a chunk, whose ground is taken to be as near to the eye as its heights allow.
  [[nodiscard]] double at(const Box& bounds, glm::dvec2 position) const {
    const glm::dvec3 offset(off_segment(position - glm::dvec2(eye), glm::dvec2(sweep)), rise_over(bounds));
    return std::max(fixed, per_distance * (glm::length(offset) - slack));
  }

  bool operator==(const Tolerance&) const = default;

 private:
  /// To `point` from the nearest point of a segment that starts at the origin.
  template <typename Vector>
  static Vector off_segment(Vector point, Vector segment) {
    constexpr double kTiny = 1e-30;
    return point - segment * std::clamp(glm::dot(point, segment) / (glm::dot(segment, segment) + kTiny), 0.0, 1.0);
  }
};

}  // namespace overland
