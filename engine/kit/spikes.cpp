#include "engine/kit/spikes.h"

#include <cmath>

#include <fmt/core.h>

namespace overland {

void find_spikes(const Grid<float>& heights, float least, const std::function<void(glm::ivec2, float)>& found) {
  constexpr float kExcessPerRoughness = 3;
  for (int y = 1; y < heights.height() - 1; ++y) {
    for (int x = 1; x < heights.width() - 1; ++x) {
      const float height = heights(x, y);
      if (!(std::abs(height - heights(x - 1, y)) > least)) continue;
      const auto [lowest, highest] =
          std::minmax({heights(x - 1, y - 1), heights(x, y - 1), heights(x + 1, y - 1), heights(x - 1, y),
                       heights(x + 1, y), heights(x - 1, y + 1), heights(x, y + 1), heights(x + 1, y + 1)});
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
