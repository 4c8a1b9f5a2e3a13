#pragma once

#include "engine/sources/tes/cell_store.h"
#include "engine/terrain/findings.h"

namespace overland::tes {

/// Finds seams between cells, and faults within each.
void check_land(const LoadOrder& order, const Worldspace& worldspace, const CellStore& store, Findings& findings,
                const Progress& progress);

}  // namespace overland::tes
