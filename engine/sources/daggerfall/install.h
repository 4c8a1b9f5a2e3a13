#pragma once

#include "engine/sources/daggerfall/landscape.h"
#include "engine/sources/open_options.h"

namespace overland::daggerfall {

/// The WOODS.WLD of the install that `path` is, or is a data file of. Any edition's layout and letter case will do.
std::optional<std::filesystem::path> find_woods(const std::filesystem::path& path);

/// Reads `woods` and the files beside it; those that are not there are looked for in `options.game_data`. A missing
/// one is a warning, a damaged one an error.
Landscape read_install(const std::filesystem::path& woods, const OpenOptions& options);

}  // namespace overland::daggerfall
