#pragma once

#include <string_view>

#include "engine/art/patterns.h"
#include "engine/sources/fable/woods.h"

namespace overland::fable {

/// A level stores only its themes' names. Their looks and depths are in the game's definitions, so these go by the
/// name.
struct Theme {
  Look look;
  float water_depth = 0;  ///< metres at full strength
  bool has_name = false;
  Growth growth{};
};

Theme theme_named(std::string_view name);

}  // namespace overland::fable
