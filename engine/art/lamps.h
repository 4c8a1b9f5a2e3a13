#pragma once

#include "engine/terrain/objects.h"

namespace overland {

/// A street lamp, four metres high, in metres.
ObjectModel lamp_post();

/// Gives each mesh of a model that faces the viewer a glow around its top, for the night.
void add_halo(ObjectModel& model);

}  // namespace overland
