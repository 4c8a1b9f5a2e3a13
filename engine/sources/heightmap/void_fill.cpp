#include "engine/sources/heightmap/void_fill.h"

#include <array>
#include <cmath>

#include <glm/vec2.hpp>

namespace overland::heightmap {
namespace {

constexpr std::array<glm::ivec2, 4> kSteps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
constexpr int kRelaxations = 12;

/// From a half-sized copy that is filled in the same way; then each filled sample moves to the mean of its neighbours.
void fill_all(Grid<float>& heights) {
  std::vector<glm::ivec2> gaps;
  Grid<float> half((heights.width() + 1) / 2, (heights.height() + 1) / 2);
  Grid<uint8_t> counts(half.width(), half.height());
  for (int y = 0; y < heights.height(); ++y) {
    for (int x = 0; x < heights.width(); ++x) {
      if (std::isnan(heights(x, y))) {
        gaps.emplace_back(x, y);
      } else {
        half(x / 2, y / 2) += heights(x, y);
        ++counts(x / 2, y / 2);
      }
    }
  }
  if (gaps.empty() || gaps.size() == heights.values().size()) return;
  for (size_t i = 0; i < half.values().size(); ++i)
    half.values()[i] =
        counts.values()[i] > 0 ? half.values()[i] / static_cast<float>(counts.values()[i]) : std::nanf("");
  fill_all(half);
  for (const glm::ivec2 at : gaps) heights(at.x, at.y) = half(at.x / 2, at.y / 2);
  for (int round = 0; round < kRelaxations; ++round) {
    for (const glm::ivec2 at : gaps) {
      float sum = 0;
      for (const glm::ivec2 step : kSteps) sum += heights.clamped(at.x + step.x, at.y + step.y);
      heights(at.x, at.y) = sum / 4;
    }
  }
}

/// Marks the void that `start` is in, and returns its samples.
std::vector<glm::ivec2> flood(const Grid<float>& heights, glm::ivec2 start, Grid<uint8_t>& is_seen) {
  std::vector<glm::ivec2> found{start};
  is_seen(start.x, start.y) = 1;
  for (size_t i = 0; i < found.size(); ++i) {
    for (const glm::ivec2 step : kSteps) {
      const glm::ivec2 next = found[i] + step;
      if (!heights.contains(next.x, next.y) || !std::isnan(heights(next.x, next.y)) || is_seen(next.x, next.y) != 0)
        continue;
      is_seen(next.x, next.y) = 1;
      found.push_back(next);
    }
  }
  return found;
}

}  // namespace

LargeVoids fill_small_voids(Grid<float>& heights) {
  constexpr size_t kLeastLarge = 16;
  const glm::ivec2 last(heights.width() - 1, heights.height() - 1);
  Grid<uint8_t> is_seen(heights.width(), heights.height());
  std::vector<glm::ivec2> large;
  bool has_small = false;
  for (int y = 0; y <= last.y; ++y) {
    for (int x = 0; x <= last.x; ++x) {
      if (!std::isnan(heights(x, y)) || is_seen(x, y) != 0) continue;
      const std::vector<glm::ivec2> samples = flood(heights, {x, y}, is_seen);
      const bool is_at_edge = std::any_of(samples.begin(), samples.end(), [&](glm::ivec2 at) {
        return at.x == 0 || at.y == 0 || at.x == last.x || at.y == last.y;
      });
      const bool is_large = samples.size() >= std::max(heights.values().size() / (is_at_edge ? 200 : 25), kLeastLarge);
      if (is_large) large.insert(large.end(), samples.begin(), samples.end());
      has_small |= !is_large;
    }
  }
  LargeVoids left{large.size(), {}};
  for (const glm::ivec2 at : large) {
    for (const glm::ivec2 step : kSteps) {
      if (const float beside = heights.clamped(at.x + step.x, at.y + step.y); !std::isnan(beside))
        left.rim.push_back(beside);
    }
  }
  if (has_small) fill_all(heights);
  for (const glm::ivec2 at : large) heights(at.x, at.y) = std::nanf("");
  return left;
}

}  // namespace overland::heightmap
