#pragma once

#include <string_view>

#include "engine/nature/nature.h"

namespace overland::fable {

/// What a theme's name says grows on it. Each may be `kNothing`.
struct Growth {
  static constexpr int kNothing = -1;

  int tree = kNothing;  ///< one of the kinds in woods.cpp, like the next
  int bush = kNothing;
  float trees = 0;  ///< the share of the places for one that have one
  float bushes = 0;
};

Growth growth_named(std::string_view theme);
std::shared_ptr<const Nature> grow_woods();

/// Plants what grows at one sample of a chunk, and darkens the ground under it. `share` is the theme's strength there,
/// and `slot` tells apart the themes of one sample.
void grow(const Growth& growth, float share, int slot, const Patch& patch, glm::ivec2 sample, Surface& surface);

}  // namespace overland::fable
