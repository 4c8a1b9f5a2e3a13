#pragma once

#include "engine/terrain/source.h"

namespace overland {

/// Every fault in a world's data, worst first within each kind.
Findings check_world(const Source& source, const CheckScope& scope = {});

}  // namespace overland
