#pragma once

#include <span>

#include "engine/nature/nature.h"
#include "engine/nature/surroundings.h"

namespace overland {

constexpr Rgba kDeepSeaColour = rgb(0x143A5A);

/// One that a settlement has put at a sample of the patch.
struct TendedPlant {
  glm::ivec2 sample;
  bool is_tree;
};

/// Paints a patch of generated land, in metres: its colours and plants, and at full detail its layers and shores.
void paint_country(const Patch& patch, const Grid<Surroundings>& around, std::span<const TendedPlant> tended,
                   const CountryRules& rules, Surface& surface);

}  // namespace overland
