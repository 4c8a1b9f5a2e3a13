#pragma once

#include "engine/platform/desktop.h"
#include "engine/sources/tes/set_up/game_rules.h"

namespace overland::tes {

constexpr const char* kOpenMwConfig = "openmw.cfg";

/// Reads `config` and the files that it leads to. The folders `below` come after its own.
void read_openmw(const std::filesystem::path& config, const std::vector<GameFolder>& below, SetUp& set_up);

/// Where a user's openmw.cfg may be, the usual place first.
std::vector<std::filesystem::path> openmw_folders(const platform::UserFolders& user);

}  // namespace overland::tes
