#pragma once

#include "engine/sources/tes/merged_land.h"
#include "engine/sources/tes/references/merged_references.h"
#include "engine/support/warning_log.h"
#include "engine/terrain/findings.h"

namespace overland::tes {

/// Checks `open`, or every worldspace if that is the scope, and says how complete the check was.
void check_land(const LoadOrder& order, const MergedLand& land, const MergedReferences& references,
                const MergedWorld& open, const WarningLog& log, Findings& findings);

}  // namespace overland::tes
