#include "engine/terrain/source.h"

namespace overland {

const GroundArt& Source::art() const {
  static const GroundArt none;
  return none;
}

Record Source::cell_at(glm::dvec2 position) const {
  const glm::ivec2 sample = world().layout.nearest_sample(position);
  Grid<float> height(1, 1);
  sample_heights({.first = sample}, height);
  return {{"x", sample.x}, {"y", sample.y}, {"height", height(0, 0)}};
}

}  // namespace overland
