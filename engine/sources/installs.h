#pragma once

#include "engine/platform/desktop.h"

namespace overland {

struct Install {
  std::filesystem::path folder;
  bool is_world = false;  ///< `open_world` knows it; if not, it has textures for `OpenOptions::game_data`
};

/// The games in these folders that are of use, each once.
std::vector<Install> find_installs(const platform::GameFolders& folders);

}  // namespace overland
