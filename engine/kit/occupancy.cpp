#include "engine/kit/occupancy.h"

#include <unordered_map>

namespace overland {

Occupancy::Occupancy(std::span<const glm::ivec2> squares, int square_cells) : square_cells_(square_cells), levels_(25) {
  for (const glm::ivec2 square : squares) {
    int level = 0;
    while (level < std::ssize(levels_) && levels_[level].insert(packed(square >> level)).second) ++level;
  }
}

bool Occupancy::touches(const CellRect& cells) const {
  const glm::ivec2 first = cells.min / square_cells_;
  const glm::ivec2 last = (cells.max - 1) / square_cells_;
  int level = 0;
  while ((first >> level) != (last >> level)) ++level;
  return level < std::ssize(levels_) && levels_[level].contains(packed(first >> level));
}

CellRect Occupancy::largest_cluster(std::span<const glm::ivec2> squares, std::span<const double> weights) {
  constexpr int kReach = 2;
  std::unordered_map<uint64_t, double> unvisited;
  for (size_t i = 0; i < squares.size(); ++i) unvisited[packed(squares[i])] = weights[i];
  CellRect best;
  double best_weight = -1;
  for (const glm::ivec2 seed : squares) {
    CellRect area{seed, seed + 1};
    double weight = 0;
    std::vector<glm::ivec2> frontier;
    const auto visit = [&](glm::ivec2 square) {
      const auto found = unvisited.find(packed(square));
      if (found == unvisited.end()) return;
      weight += found->second;
      unvisited.erase(found);
      area = area.joined({square, square + 1});
      frontier.push_back(square);
    };
    for (visit(seed); !frontier.empty();) {
      const glm::ivec2 square = frontier.back();
      frontier.pop_back();
      for (int y = -kReach; y <= kReach; ++y) {
        for (int x = -kReach; x <= kReach; ++x) visit(square + glm::ivec2(x, y));
      }
    }
    if (weight > best_weight) {
      best = area;
      best_weight = weight;
    }
  }
  return best;
}

}  // namespace overland
