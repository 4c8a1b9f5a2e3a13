#pragma once

#include "engine/sources/daggerfall/land/landscape.h"

namespace overland::builtin {

/// Adds regions, named towns and their blocks.
void settle(daggerfall::Landscape& landscape);

}  // namespace overland::builtin
