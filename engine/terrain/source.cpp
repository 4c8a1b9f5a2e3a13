#include "engine/terrain/source.h"

#include <fmt/core.h>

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

std::string Source::name_patch(glm::dvec2 position) const {
  const glm::ivec2 first =
      world().layout.cell_at(position) / world().patch_cells * world().patch_cells / world().stored_stride;
  return fmt::format("from sample {},{}", first.x, first.y);
}

}  // namespace overland
