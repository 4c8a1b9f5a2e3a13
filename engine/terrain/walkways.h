#pragma once

#include <memory>
#include <vector>

#include "engine/terrain/geometry.h"
#include "formats/grid.h"

namespace overland {

/// Where a walk starts or ends: at a point, or anywhere beside an area, such as a building's.
struct WalkSpot {
  static constexpr int kLowestOpen = -1;

  Rect area;
  int floor = kLowestOpen;

  static WalkSpot at(glm::dvec2 point, int floor = kLowestOpen) { return {{point, point}, floor}; }
};

/// Square cells that are open to a walker or not.
struct WalkGrid {
  struct Link {
    WalkSpot from;
    WalkSpot to;
  };

  glm::dvec2 origin{0};
  double cell = 1;                      ///< world units
  std::vector<Grid<uint8_t>> floors{};  ///< of one size, south row first; 1 is open. The first is the ground
  std::vector<Link> links{};            ///< stairs and portals, each one way. They have no length
};

/// Where one can walk, as the world's game has it. Thread-safe.
class Walkways {
 public:
  virtual ~Walkways() = default;
  /// All that might be reached from there. It may have no floors.
  [[nodiscard]] virtual std::shared_ptr<const WalkGrid> around(glm::dvec2 position) const = 0;
  /// What a walker's width is by default: one cell.
  [[nodiscard]] virtual double least_width() const = 0;
};

}  // namespace overland
