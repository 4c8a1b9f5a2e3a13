#pragma once

#include <span>

#include "demos/overland/common/arguments.h"

namespace overland::app {

/// Nothing if the command line asked for help or the version, which has then been printed. Throws `UsageError`.
std::optional<Arguments> parse_arguments(std::span<const std::string> words);

}  // namespace overland::app
