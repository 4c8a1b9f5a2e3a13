#pragma once

#include "engine/sources/daggerfall/landscape.h"

namespace overland::builtin {

/// Adds regions, named towns, their blocks, and the roads between them.
void settle(daggerfall::Landscape& landscape);

}  // namespace overland::builtin
