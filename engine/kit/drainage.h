#pragma once

#include <array>

#include <glm/vec2.hpp>

#include "formats/grid.h"

/// Land that rises from its outlets, and the way that water takes back down. Nodes are numbered by rows.
namespace overland {

/// Clockwise from north, so that the odd ones are the diagonals.
constexpr std::array<glm::ivec2, 8> kNeighbours{{{0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}}};

/// How a node stands over the lowest of its neighbours.
struct Rise {
  enum class Role : uint8_t {
    kLand,
    kOutlet,     ///< it stays at `wanted`
    kKeptDry,    ///< no water passes through it
    kKeptClear,  ///< nor past its corners
  };

  float wanted = 0;  ///< the height that it takes if that lies between the next two
  float least = 0;   ///< above 0, for a step along an axis
  float most = 0;
  Role role = Role::kLand;
};

struct Drainage {
  static constexpr int kNowhere = -1;

  Grid<float> heights;
  Grid<int> receivers;  ///< where each node's water goes, always downhill; nowhere from an outlet or an unreached node
  std::vector<int> order;  ///< of the nodes that have a receiver, each after it

  /// Each node's own amount, plus those of all that drain through it.
  [[nodiscard]] Grid<float> gathered(Grid<float> amounts) const;
};

/// A priority flood (Barnes, Lehman and Mulla, 2014) that sets heights as it goes. With rises that fall as the drained
/// area grows, a few rounds give the land that erosion would leave (Cordonnier and others, 2016). Heights are in
/// metres, from 0.
Drainage raise_from_outlets(const Grid<Rise>& rises);

}  // namespace overland
