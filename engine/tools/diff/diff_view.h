#pragma once

#include <memory>

#include "engine/tools/diff/diff.h"

namespace overland {

constexpr const char* kDiffView = "diff";

/// The new world with one more overlay, a heat map of its differences from the old. Its findings are those differences.
std::unique_ptr<Source> with_diff_view(std::unique_ptr<Source> old_world, std::unique_ptr<Source> new_world);

}  // namespace overland
