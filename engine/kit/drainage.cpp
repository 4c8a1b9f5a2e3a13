#include "engine/kit/drainage.h"

#include <bit>
#include <numbers>

#include "engine/kit/bucket_queue.h"
#include "engine/kit/noise.h"

namespace overland {
namespace {

using Role = Rise::Role;

constexpr float kKeysPerMetre = 8;

class Flood {
 public:
  explicit Flood(const Grid<Rise>& rises)
      : rises_(rises),
        land_{{rises.width(), rises.height()}, {rises.width(), rises.height(), Drainage::kNowhere}, {}},
        states_(rises.width() + 2, rises.height() + 2, kShut) {}

  Drainage run() {
    land_.order.reserve(rises_.values().size());
    for (int y = 0; y < rises_.height(); ++y) {
      for (int x = 0; x < rises_.width(); ++x) {
        land_.heights(x, y) = rises_(x, y).wanted;
        state({x, y}) = rises_(x, y).role == Role::kOutlet ? kDrains : kUnreached;
      }
    }
    for (int y = 0; y < rises_.height(); ++y) {
      for (int x = 0; x < rises_.width(); ++x) {
        if (rises_(x, y).role == Role::kOutlet) reach_around({x, y}, neighbours_in(kUnreached, {x, y}));
      }
    }
    while (const std::optional<int> node = queue_.pop()) settle({*node & 0xFFFF, *node >> 16});
    return std::move(land_);
  }

 private:
  enum State : uint8_t { kUnreached, kQueued, kDrains, kShut };

  State& state(glm::ivec2 at) { return states_(at.x + 1, at.y + 1); }
  [[nodiscard]] int number_of(glm::ivec2 at) const { return at.y * rises_.width() + at.x; }

  /// A bit for each. Branches on the neighbours one by one would be mispredicted half the time.
  unsigned neighbours_in(State wanted, glm::ivec2 at) {
    unsigned bits = 0;
    for (size_t way = 0; way < kNeighbours.size(); ++way)
      bits |= (state(at + kNeighbours[way]) == wanted ? 1U : 0U) << way;
    return bits;
  }

  [[nodiscard]] bool is_barred(glm::ivec2 from, glm::ivec2 to) const {
    return rises_(from.x, to.y).role == Role::kKeptClear || rises_(to.x, from.y).role == Role::kKeptClear;
  }

  void reach_around(glm::ivec2 at, unsigned ways) {
    const float base = land_.heights(at.x, at.y);
    for (; ways != 0; ways &= ways - 1) {
      const int way = std::countr_zero(ways);
      const glm::ivec2 next = at + kNeighbours[way];
      if (way % 2 == 1 && is_barred(at, next)) continue;
      const Rise& rise = rises_(next.x, next.y);
      const float length = way % 2 == 1 ? std::numbers::sqrt2_v<float> : 1;
      const float height = std::max(std::min(rise.wanted, base + rise.most * length), base + rise.least * length);
      land_.heights(next.x, next.y) = height;
      land_.receivers(next.x, next.y) = number_of(at);
      state(next) = kQueued;
      queue_.push(static_cast<size_t>(height * kKeysPerMetre), next.y << 16 | next.x);
    }
  }

  /// Takes the steepest way down. Diagonals are weighted by chance, or rivers would follow the grid (Fairfield and
  /// Leymarie, 1991).
  void settle(glm::ivec2 at) {
    const float per_diagonal = 1 / (2 - hash_unit(at.x, at.y, 0));
    float steepest = 0;
    for (unsigned ways = neighbours_in(kDrains, at); ways != 0; ways &= ways - 1) {
      const int way = std::countr_zero(ways);
      const glm::ivec2 next = at + kNeighbours[way];
      const float fall =
          (land_.heights(at.x, at.y) - land_.heights(next.x, next.y)) * (way % 2 == 1 ? per_diagonal : 1);
      if (fall <= steepest || (way % 2 == 1 && is_barred(at, next))) continue;
      steepest = fall;
      land_.receivers(at.x, at.y) = number_of(next);
    }
    land_.order.push_back(number_of(at));
    const bool drains = rises_(at.x, at.y).role == Role::kLand;
    state(at) = drains ? kDrains : kShut;
    if (drains) reach_around(at, neighbours_in(kUnreached, at));
  }

  const Grid<Rise>& rises_;
  Drainage land_;
  Grid<State> states_;  ///< with a rim
  BucketQueue queue_;
};

}  // namespace

Grid<float> Drainage::gathered(Grid<float> amounts) const {
  const std::span<float> sums = amounts.values();
  for (size_t i = order.size(); i-- > 0;) sums[receivers.values()[order[i]]] += sums[order[i]];
  return amounts;
}

Drainage raise_from_outlets(const Grid<Rise>& rises) { return Flood(rises).run(); }

}  // namespace overland
