#pragma once

#include <cmath>
#include <optional>

#include "engine/kit/walk_space.h"

namespace overland {

struct Walk {
  std::vector<glm::dvec2> points;
  double length = 0;
  std::vector<size_t> jumps{};  ///< the points that are reached through a portal
};

/// The shortest walks at any angle, by the order of `to`; nothing where there is none within `longest`.
///
/// It is A* over the obstacles' corners. A taut string can leave a corner only in the wedge between its old direction
/// and the wall, so that alone is scanned for the next ones, a line at a time.
std::vector<std::optional<Walk>> shortest_walks(const WalkSpace& space, const WalkSpot& from,
                                                std::span<const WalkSpot> to, double longest = HUGE_VAL);

inline std::optional<Walk> shortest_walk(const WalkSpace& space, const WalkSpot& from, const WalkSpot& to,
                                         double longest = HUGE_VAL) {
  return shortest_walks(space, from, {&to, 1}, longest)[0];
}

}  // namespace overland
