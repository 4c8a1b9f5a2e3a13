#pragma once

#include <string_view>

#include "engine/terrain/value.h"

namespace overland {

/// What can be made out of JSON that has been cut short or badly edited: commas may be missing or spare, brackets open,
/// and backslashes single. What means nothing is passed over. It never throws.
Value salvage_json(std::string_view text);

}  // namespace overland
