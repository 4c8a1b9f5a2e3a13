#pragma once

#include "engine/sources/daggerfall/land/landscape.h"

namespace overland::builtin {

/// The built-in world's heights and climates: a gulf that opens to the south, ringed by ranges.
daggerfall::Landscape generate_land();

}  // namespace overland::builtin
