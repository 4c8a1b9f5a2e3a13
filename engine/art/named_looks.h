#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/art/patterns.h"

namespace overland {

/// The pattern whose enumerator is `name` in lower case with underscores, such as "rough_dirt".
Pattern pattern_named(std::string_view name);

/// Ground that fits the words in a texture's or theme's name, such as "LSnowRocks01" or "GROUND_FOREST_LEAVES".
/// Different names for the same ground get slightly different colours.
std::optional<Look> look_for_name(std::string_view name);

/// Believable ground for something of which only an id is known, and whether it mostly lies on steep slopes.
Look look_for_unknown(uint32_t id, bool is_steep);

/// Every look that `look_for_name` and `look_for_unknown` start from.
std::vector<Look> named_looks();
std::vector<Look> unknown_looks();

/// The same on every machine and in every release (FNV-1a).
uint32_t stable_hash(std::string_view text);

}  // namespace overland
