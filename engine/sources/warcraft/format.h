#pragma once

#include "engine/sources/world_format.h"

namespace overland::warcraft {

WorldFormat world_format();

/// The folders that an unpacked map's files and imports are read from. None unless `file` is the terrain of one.
std::vector<std::filesystem::path> folders_of_map(const std::filesystem::path& file);

}  // namespace overland::warcraft
