#pragma once

#include <glm/vec3.hpp>

#include "engine/terrain/geometry.h"
#include "formats/grid.h"

namespace overland {

/// What a world's weather goes by. A world that has one is large enough to be seen as a planet.
struct Climate {
  /// Each is from 0 to 1.
  struct Air {
    float cloudiness = 0.5F;
    float mist = 0;
    float warmth = 0;  ///< no snow lies where it is 1
  };

  Grid<Air> air;  ///< each in the middle of an equal part of the world's extent; south row first
  bool is_rainy = false;
  int moons = 1;

  /// `share` is from 0 to 1 across the extent.
  [[nodiscard]] Air at(glm::dvec2 share) const {
    const glm::vec2 place = glm::clamp(share, 0.0, 1.0) * glm::dvec2(air.width(), air.height()) - 0.5;
    const glm::ivec2 first = glm::floor(place);
    glm::vec3 sum(0);
    for (const glm::ivec2 corner : {first, first + glm::ivec2(1, 0), first + glm::ivec2(0, 1), first + 1}) {
      const glm::vec2 weights = 1.0F - glm::abs(place - glm::vec2(corner));
      const Air& each = air.clamped(corner.x, corner.y);
      sum += glm::vec3(each.cloudiness, each.mist, each.warmth) * (weights.x * weights.y);
    }
    return {sum.x, sum.y, sum.z};
  }
};

}  // namespace overland
