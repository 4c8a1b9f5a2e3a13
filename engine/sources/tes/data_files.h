#pragma once

#include <functional>

#include "engine/sources/tes/load_order.h"
#include "engine/support/warning_log.h"

namespace overland::tes {

/// The archives that a load order takes textures from, the one that wins first.
std::vector<std::filesystem::path> archives_of(const LoadOrder& order);

/// Told the number of a name, a file of that name, and what to call it. If it throws `InputError`, that is a warning,
/// and the next file of that name is tried. It is called on several threads.
using TakeFile = std::function<void(size_t number, ByteSpan bytes, const std::string& description)>;

/// Looks for each of `names` that is not empty among the loose files, and then in `archives`. Those are opened one at a
/// time and only while something is lacking, since a load order may have hundreds. See `open_archive` for `least_side`.
void search_data(const LoadOrder& order, const std::vector<std::filesystem::path>& archives,
                 std::vector<std::string> names, int least_side, const WarningLog& log, const TakeFile& take);

}  // namespace overland::tes
