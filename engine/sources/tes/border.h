#pragma once

#include <bitset>

#include "engine/sources/tes/cell.h"

namespace overland::tes {

/// The worst of some measurements, and how many were over their limit.
struct Worst {
  float size = 0;
  glm::ivec2 vertex{0};
  int count = 0;

  void note(float value, float limit, glm::ivec2 at) {
    if (value <= limit) return;
    ++count;
    if (value > size) *this = {value, at, count};
  }
};

enum SeamKind : uint8_t { kHeightSeam, kColourSeam, kTextureSeam, kSeamKinds };

struct BorderFault {
  Worst worst;               ///< its count is 0 if the border is sound
  std::bitset<65> vertices;  ///< where it is at fault, from the south or west
};
using BorderFaults = std::array<BorderFault, kSeamKinds>;

/// `step` leads east or north, from `cell` to `other`. Vertices are those of `cell`.
BorderFaults compare_border(const Cell& cell, const Cell& other, glm::ivec2 step);

/// Against level ground at `floor` beyond the side that `step` leads to, which may be any of the four.
Worst compare_with_floor(const Cell& cell, glm::ivec2 step, float floor);

/// Whether a side with no land beyond it is a step down to the worldspace's default height, as OpenMW draws it. It
/// cannot be told while plugins are missing.
inline bool has_floor(const LoadOrder& order) { return order.game() == Game::kMorrowind && order.gap.empty(); }

}  // namespace overland::tes
