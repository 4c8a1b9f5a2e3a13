#pragma once

#include "engine/platform/desktop.h"

namespace overland {

struct Install {
  std::filesystem::path folder;
  bool is_world = false;  ///< `open_world` knows it; if not, it has textures for `OpenOptions::game_data`
  std::string profile{};  ///< if it is a mod manager's load order: what to call it. `folder` may then be a file
};

/// The games in these folders that are of use, each once, and the user's load orders for them.
std::vector<Install> find_installs(const platform::GameFolders& folders, const platform::UserFolders& user);

}  // namespace overland
