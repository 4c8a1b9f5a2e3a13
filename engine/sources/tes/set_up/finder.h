#pragma once

#include "engine/sources/installs.h"

namespace overland::tes {

/// The profiles of Mod Organizer's instances, and OpenMW's load order. `folders` may be portable instances.
std::vector<Install> find_set_ups(const std::vector<std::filesystem::path>& folders,
                                  const std::vector<std::filesystem::path>& steam_apps,
                                  const platform::UserFolders& user);

}  // namespace overland::tes
