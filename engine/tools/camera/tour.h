#pragma once

#include <unordered_set>

#include "engine/tools/camera/navigator.h"

namespace overland {

/// Flies from one notable place to the next near by, and circles each for a while.
class Tour {
 public:
  /// Call it every frame. Returns the place that is being visited; null if the world has none.
  const Place* advance(const Source& source, Navigator& navigator, double seconds);

 private:
  const Place* choose(const World& world, glm::dvec2 from);

  std::unordered_set<const Place*> visited_;
  const Place* current_ = nullptr;
  double stayed_seconds_ = 0;
};

}  // namespace overland
