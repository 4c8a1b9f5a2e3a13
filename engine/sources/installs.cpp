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

/// Where Blizzard's launcher may have put Warcraft III, also under Wine, Lutris, Bottles and Proton.
std::vector<fs::path> battle_net_folders(const platform::GameFolders& folders,
                                         const std::vector<fs::path>& steam_apps) {
  std::vector<fs::path> drives = folders.drives;
  for (const fs::path& parent : folders.prefixes) {
    for (const fs::path& prefix : list_folder(parent)) drives.push_back(prefix / "drive_c");
  }
  for (const fs::path& apps : steam_apps) {
    for (const fs::path& prefix : list_folder(apps / "compatdata")) drives.push_back(prefix / "pfx/drive_c");
  }
  std::vector<fs::path> found;
  for (const fs::path& drive : drives) {
    for (const char* parent : {"Program Files (x86)/", "Program Files/", "Games/", "Battle.net/", ""}) {
      if (const std::optional<fs::path> game = find_in_folder(drive, std::string(parent) + "Warcraft III"))
        found.push_back(*game);
    }
  }
  return found;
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
  for (const fs::path& folder : battle_net_folders(folders, steam_apps)) candidates.insert(platform::real_path(folder));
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
