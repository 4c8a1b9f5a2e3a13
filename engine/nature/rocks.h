#pragma once

#include "engine/nature/dice.h"
#include "engine/nature/plant_builder.h"

namespace overland {

/// A ball that planes have cut pieces from.
void hew_boulder(Dice& dice, PlantBuilder& builder);
/// Beds of rock that lie on each other, with ledges between them. It is made small, so that its texture grows with it.
void hew_crag(Dice& dice, PlantBuilder& builder);

}  // namespace overland
