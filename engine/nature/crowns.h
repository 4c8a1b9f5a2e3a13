#pragma once

#include "engine/nature/plant_builder.h"

namespace overland {

/// The habit of a tree or bush with a branching crown. Lengths are in metres.
struct Crown {
  float height;
  float base;    ///< of the crown
  float radius;  ///< of the crown
  float widest;  ///< the share of the crown's height at which that is
  float trunk;   ///< its radius
  int clumps;
  int cards;  ///< in a clump
  float card_size;
  Foliage foliage;
  float hang = 0;       ///< from 0 to 1: how far the sprays droop
  float leader = 0.5F;  ///< the share of the crown's height that the trunk goes on into
};

/// Clumps of leaves are spread over the crown's envelope, and each is joined to the wood that is nearest on the way to
/// the root, as in space colonisation (Runions, 2007). Branches thicken by the pipe model.
void grow_crown(const Crown& crown, uint32_t seed, PlantBuilder& builder);

}  // namespace overland
