#include "engine/kit/spikes.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

namespace overland {

void find_spikes(const Grid<float>& heights, float least, const std::function<void(glm::ivec2, float)>& found) {
  constexpr float kExcessPerRoughness = 3;
  for (int y = 1; y < heights.height() - 1; ++y) {
    for (int x = 1; x < heights.width() - 1; ++x) {
      const float height = heights(x, y);
      if (!(std::abs(height - heights(x - 1, y)) > least)) continue;
      const std::array around{heights(x - 1, y - 1), heights(x, y - 1),    heights(x + 1, y - 1),
                              heights(x - 1, y),     heights(x + 1, y),    heights(x - 1, y + 1),
                              heights(x, y + 1),     heights(x + 1, y + 1)};
      if (std::any_of(around.begin(), around.end(), [](float other) { return std::isnan(other); })) continue;
      const float lowest = *std::min_element(around.begin(), around.end());
      const float highest = *std::max_element(around.begin(), around.end());
      const float excess = height - std::clamp(height, lowest, highest);
      if (std::abs(excess) > std::max(least, kExcessPerRoughness * (highest - lowest))) found({x, y}, excess);
    }
  }
}

std::string spike_wording(float excess) {
  return fmt::format("{} {:.5g} {} all its neighbours", excess > 0 ? "stands" : "lies", std::abs(excess),
                     excess > 0 ? "above" : "below");
}

}  // namespace overland
