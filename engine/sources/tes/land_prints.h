#pragma once

#include "engine/sources/tes/cell.h"
#include "engine/sources/tes/worldspace.h"
#include "engine/terrain/source.h"

namespace overland::tes {

std::vector<Fingerprint> fingerprint_cell(const Plugin& plugin, const CellEntry& entry, const Cell& cell);

}  // namespace overland::tes
