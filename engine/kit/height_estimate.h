#pragma once

#include <algorithm>
#include <cmath>

#include "engine/terrain/source.h"

namespace overland {

/// Sets a world's height range without reading all of it, which opening must not do. `heights_of(part, note)` passes
/// `note` each height of one of its `parts`. If only `most_read` of them are read, the range gets at least `margin`.
template <typename HeightsOf>
void estimate_heights(size_t parts, size_t most_read, double margin, const HeightsOf& heights_of, World& world) {
  const size_t read = std::min(parts, most_read);
  glm::dvec2 range(HUGE_VAL, -HUGE_VAL);
  const auto note = [&](double height) { range = {std::min(range.x, height), std::max(range.y, height)}; };
  for (size_t i = 0; i < read; ++i) heights_of(static_cast<int>(i * parts / read), note);
  if (range.x > range.y) range = glm::dvec2(0);
  margin = read < parts ? std::max(range.y - range.x, margin) : 0;
  world.usual_heights = range;
  world.lowest = range.x - margin;
  world.highest = range.y + margin;
}

}  // namespace overland
