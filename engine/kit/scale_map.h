#pragma once

#include <glm/vec2.hpp>

namespace overland {

/// How strongly a site's level ground pulls on the samples of the square it stands in: 1 inside the site, falling to 0
/// at the square's border, so that neighbouring squares never disagree. The fall is linear beside the site and
/// bilinear off its corners.
struct ScaleMap {
  glm::ivec2 low{1};   ///< the site's south-west sample; above 0
  glm::ivec2 high{1};  ///< its north-east sample; below `side`
  int side = 2;        ///< cells along the square

  [[nodiscard]] float roll_off(int sample, int axis) const {
    if (sample < low[axis]) return static_cast<float>(sample) / static_cast<float>(low[axis]);
    if (sample > high[axis]) return static_cast<float>(side - sample) / static_cast<float>(side - high[axis]);
    return 1;
  }
  [[nodiscard]] float weight(glm::ivec2 sample) const { return roll_off(sample.x, 0) * roll_off(sample.y, 1); }
};

}  // namespace overland
