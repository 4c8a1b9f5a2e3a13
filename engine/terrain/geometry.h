#pragma once

#include <glm/common.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

/// World positions are doubles in the world's own units: X east, Y north, Z up.
namespace overland {

struct Rect {
  glm::dvec2 min{0};
  glm::dvec2 max{0};

  [[nodiscard]] glm::dvec2 size() const { return max - min; }
  [[nodiscard]] glm::dvec2 centre() const { return (min + max) / 2.0; }
  [[nodiscard]] bool contains(glm::dvec2 point) const { return glm::clamp(point, min, max) == point; }
};

struct Box {
  glm::dvec3 min{0};
  glm::dvec3 max{0};

  [[nodiscard]] Rect footprint() const { return {min, max}; }
  [[nodiscard]] glm::dvec3 centre() const { return (min + max) / 2.0; }
  [[nodiscard]] Box joined(const Box& other) const { return {glm::min(min, other.min), glm::max(max, other.max)}; }
  /// Per axis, how far `point` lies outside.
  [[nodiscard]] glm::dvec3 gap(glm::dvec3 point) const { return glm::abs(point - glm::clamp(point, min, max)); }
};

struct Ray {
  glm::dvec3 origin{0};
  glm::dvec3 direction{0, 0, -1};  ///< of length 1

  [[nodiscard]] glm::dvec3 at(double distance) const { return origin + direction * distance; }
};

struct Pose {
  glm::dvec3 position{0};
  double heading = 0;  ///< degrees clockwise from north
  double pitch = 0;    ///< degrees, negative downwards

  bool operator==(const Pose&) const = default;
};

}  // namespace overland
