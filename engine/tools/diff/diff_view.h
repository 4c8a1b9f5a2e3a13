#pragma once

#include <memory>

#include "engine/tools/diff/diff.h"

namespace overland {

constexpr const char* kDiffView = "diff";

/// The new world with one more overlay, a heat map of its differences from the old. Its findings are those differences.
std::unique_ptr<Source> with_diff_view(std::shared_ptr<const Source> old_world, std::shared_ptr<Source> new_world);

/// What such a view compares with; null for any other source.
const Source* old_version_in(const Source& source);
/// Its new world; any other source is returned as it is.
std::shared_ptr<const Source> without_diff_view(std::shared_ptr<const Source> source);

}  // namespace overland
