#pragma once

#include "engine/terrain/source.h"

namespace overland {

/// A whole world's bare ground, coarsely. Rows run south to north, and the outermost samples lie on or just past its
/// edge.
struct Overview {
  glm::dvec2 spacing{1};  ///< world units between samples
  Grid<float> heights;
  Grid<Rgba> colour;      ///< alpha 0 marks open water, and where there is no ground
  Grid<Rgba> normal_map;  ///< see `normal_row`
};

/// As fine as `most_chunks` allow.
Overview build_overview(const Source& source, int most_chunks);

}  // namespace overland
