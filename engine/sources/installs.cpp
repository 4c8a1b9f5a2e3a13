#include "engine/sources/installs.h"

#include <algorithm>
#include <set>

#include "engine/platform/files.h"
#include "engine/sources/open_world.h"
#include "engine/sources/steam.h"
#include "engine/sources/tes/set_up/finder.h"
#include "formats/folder.h"

namespace overland {
namespace fs = std::filesystem;
namespace {

/// The format for folders of tiles has no extensions. It is left out, since many games have numbered pictures.
bool is_game(const fs::path& folder) {
  return std::any_of(world_formats().begin(), world_formats().end(), [&](const WorldFormat& format) {
    return !format.extensions.empty() && format.recognises(folder, {});
  });
}

bool is_game_data(const fs::path& folder) {
  return std::any_of(world_formats().begin(), world_formats().end(),
                     [&](const WorldFormat& format) { return format.is_game_data && format.is_game_data(folder); });
}

}  // namespace

std::vector<Install> find_installs(const platform::GameFolders& folders, const platform::UserFolders& user) {
  std::vector<fs::path> libraries = folders.libraries;
  const std::vector<fs::path> steam_apps = steam_app_folders(folders);
  for (const fs::path& apps : steam_apps) {
    if (const std::optional<fs::path> library = find_in_folder(apps, "common")) libraries.push_back(*library);
  }
  std::set<fs::path> candidates;  // links and registry entries name one folder in several ways
  for (const fs::path& folder : folders.installs) candidates.insert(platform::real_path(folder));
  for (const fs::path& library : libraries) {
    for (const fs::path& folder : list_folder(library)) candidates.insert(platform::real_path(folder));
  }
  std::vector<Install> installs;
  for (const fs::path& folder : candidates) {
    if (!is_folder(folder)) continue;
    // An install that has maps in it is still of more use for its textures.
    if (const bool has_art = is_game_data(folder); has_art || is_game(folder)) installs.push_back({folder, !has_art});
  }
  for (const auto& [path, title] : tes::find_set_ups({candidates.begin(), candidates.end()}, steam_apps, user))
    installs.push_back({path, true, title});
  return installs;
}

}  // namespace overland
