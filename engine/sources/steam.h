#pragma once

#include "engine/platform/desktop.h"

namespace overland {

/// The `steamapps` folder of every library of the Steam installs among `folders`.
std::vector<std::filesystem::path> steam_app_folders(const platform::GameFolders& folders);

}  // namespace overland
