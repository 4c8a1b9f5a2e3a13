#pragma once

#include "engine/platform/desktop.h"

namespace overland::tes {

struct FoundSetUp {
  std::filesystem::path path;
  std::string title;
};

/// The profiles of Mod Organizer's instances, and OpenMW's load order. `folders` may be portable instances.
std::vector<FoundSetUp> find_set_ups(const std::vector<std::filesystem::path>& folders,
                                     const std::vector<std::filesystem::path>& steam_apps,
                                     const platform::UserFolders& user);

}  // namespace overland::tes
