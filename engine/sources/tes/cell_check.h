#pragma once

#include "engine/sources/tes/border.h"
#include "engine/sources/tes/cell_store.h"
#include "engine/terrain/findings.h"

namespace overland::tes {

struct CellFinding {
  Finding finding;
  SeamKind kind = kHeightSeam;  ///< if it is a seam
};

/// The faults within one cell, and on its eastern and northern borders, and on any side that is open to a floor. Seams
/// have no cure yet.
std::vector<CellFinding> check_cell(const LoadOrder& order, const Worldspace& worldspace, const CellStore& store,
                                    int number);

}  // namespace overland::tes
