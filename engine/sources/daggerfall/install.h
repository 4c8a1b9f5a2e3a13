#pragma once

#include "engine/sources/daggerfall/land/landscape.h"
#include "engine/sources/open_options.h"

namespace overland::daggerfall {

/// The WOODS.WLD of the install that `path` is, or is a data file of. Any edition's layout and letter case will do.
std::optional<std::filesystem::path> find_woods(const std::filesystem::path& path);

/// Reads the WOODS.WLD that `find_woods` finds and the files beside it; those that are not there are also looked for in
/// `options.game_data`. Any other file that is missing or damaged is a warning.
Landscape read_install(const std::filesystem::path& path, const OpenOptions& options);

}  // namespace overland::daggerfall
