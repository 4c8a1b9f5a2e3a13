#pragma once

#include <string_view>

#include "engine/terrain/surface.h"

namespace overland::fable {

/// What a theme's name says grows on it. Each may be `kNothing`.
struct Growth {
  static constexpr int kNothing = -1;

  int tree = kNothing;  ///< a picture of `paint_plants`, like the next
  int bush = kNothing;
  float trees = 0;  ///< the share of the places for one that have one
  float bushes = 0;
};

Growth growth_named(std::string_view theme);
std::vector<Image> paint_plants();

/// Plants what grows at one sample of a chunk, and darkens the ground under it. `share` is the theme's strength there,
/// and `slot` tells apart the themes of one sample.
void grow(const Growth& growth, float share, int slot, const Patch& patch, glm::ivec2 sample, Surface& surface);

}  // namespace overland::fable
