#pragma once

#include <glm/vec2.hpp>

#include "formats/image/image.h"

namespace overland {

/// A whole world's bare ground, coarsely. Rows run south to north, and the outermost samples lie on or just past its
/// edge.
struct Overview {
  glm::dvec2 spacing{1};  ///< world units between samples
  Grid<float> heights;
  Grid<Rgba> colour;      ///< alpha 0 marks open water, and where there is no ground
  Grid<Rgba> normal_map;  ///< see `normal_row`
};

}  // namespace overland
