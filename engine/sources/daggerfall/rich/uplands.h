#pragma once

#include "engine/kit/drainage.h"
#include "engine/sources/daggerfall/land/sites.h"

namespace overland::daggerfall {

/// The rich style's land at its coarsest: a node in the middle of each map pixel, south row first. Heights are in
/// metres. The stored heights give the floors of the valleys, and ranges rise between those where the climate is a
/// mountain's. Every location lies at the head of a valley.
struct Uplands {
  Drainage land;
  Grid<float> flow;       ///< the rain that passes each node, in map pixels of wet land
  Grid<float> roughness;  ///< the depth of gullies
  Grid<float> crests;     ///< from -1 in valleys to 1 on ridges
  Grid<float> dunes;      ///< from 0 to 1

  [[nodiscard]] int width() const { return flow.width(); }
  [[nodiscard]] int height() const { return flow.height(); }
  [[nodiscard]] glm::ivec2 pixel_of(int node) const { return {node % width(), node / width()}; }
};

Uplands raise_uplands(const Landscape& landscape, const HeightField& field, const Sites& sites);

}  // namespace overland::daggerfall
