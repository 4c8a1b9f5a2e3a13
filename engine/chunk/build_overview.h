#pragma once

#include "engine/terrain/overview.h"
#include "engine/terrain/source.h"

namespace overland {

/// As fine as `most_chunks` allow.
Overview build_overview(const Source& source, int most_chunks);

}  // namespace overland
