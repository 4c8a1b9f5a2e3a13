#pragma once

#include "engine/sources/tes/set_up/set_up.h"

namespace overland::tes {

/// A plugin; a list, an ini or an openmw.cfg; or the folder of a game, an instance or a profile. `start` is a file's
/// first bytes.
bool is_part_of_set_up(const std::filesystem::path& path, ByteSpan start);

/// `game_data` may be empty.
SetUp read_set_up(std::span<const std::filesystem::path> paths, const std::filesystem::path& game_data);

}  // namespace overland::tes
