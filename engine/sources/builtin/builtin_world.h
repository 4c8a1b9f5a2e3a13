#pragma once

#include <memory>

#include "engine/sources/open_options.h"
#include "engine/terrain/source.h"

namespace overland {

/// A generated world of Daggerfall's size, drawn by the same code as the real one. It is the same on every machine.
std::unique_ptr<Source> open_builtin_world(const OpenOptions& options);

}  // namespace overland
