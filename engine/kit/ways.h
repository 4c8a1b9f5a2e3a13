#pragma once

#include <array>

#include "engine/terrain/layout.h"
#include "formats/grid.h"

namespace overland {

/// A point on the middle line of a road or river.
struct WayPoint {
  glm::vec2 at{0};  ///< in samples, like the width
  float level = 0;
  float half_width = 0;
};

inline WayPoint mixed(const WayPoint& a, const WayPoint& b, float t) {
  return {glm::mix(a.at, b.at, t), glm::mix(a.level, b.level, t), glm::mix(a.half_width, b.half_width, t)};
}

/// On the quadratic Bézier curve.
inline WayPoint on_bend(const WayPoint& from, const WayPoint& bend, const WayPoint& to, float t) {
  return mixed(mixed(from, bend, t), mixed(bend, to, t), t);
}

using WayPiece = std::array<WayPoint, 2>;

/// How a sample lies to the ways around it.
struct Nearness {
  float edge = 0;   ///< samples from the nearest way's edge, and negative on it; at most the reach that was asked for
  float level = 0;  ///< of the ways within reach, the nearest counting for most. It has no steps between two of them
};

/// Roads or rivers, as many short straight pieces. What it gives for a sample depends on that sample alone.
/// Thread-safe.
class Ways {
 public:
  Ways() = default;
  explicit Ways(std::span<const WayPiece> pieces);

  [[nodiscard]] std::span<const WayPiece> pieces() const { return pieces_; }
  /// Visits at least the pieces within `reach` samples of a rectangle, always in the same order.
  template <typename Visit>
  void for_each_near(glm::vec2 low, glm::vec2 high, float reach, const Visit& visit) const {
    const glm::ivec2 first = square_at(low - (reach + overhang_ + 1));
    const glm::ivec2 end = glm::min(square_at(high + (reach + overhang_ + 1)) + 1, squares_);
    for (int y = first.y; y < end.y && first.x < end.x; ++y) {
      for (uint32_t i = starts_[y * squares_.x + first.x]; i < starts_[y * squares_.x + end.x]; ++i) visit(pieces_[i]);
    }
  }

  /// Empty if no way is within `reach` samples of the grid.
  [[nodiscard]] Grid<Nearness> around(const SampleGrid& grid, float reach) const;

 private:
  static glm::ivec2 square_at(glm::vec2 at);

  std::vector<WayPiece> pieces_;  ///< by the square that their middle lies in
  glm::ivec2 squares_{0};
  std::vector<uint32_t> starts_;  ///< of each square's pieces, and their end
  float overhang_ = 0;            ///< the most by which a piece reaches past its middle
};

}  // namespace overland
