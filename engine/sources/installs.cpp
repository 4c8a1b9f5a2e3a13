#include "engine/sources/installs.h"

#include <algorithm>
#include <set>

#include "engine/platform/files.h"
#include "engine/sources/open_world.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/steam_libraries.h"

namespace overland {
namespace fs = std::filesystem;
namespace {

void add_libraries_of_steam(const fs::path& steam, std::vector<fs::path>& libraries) {
  std::vector<fs::path> roots{steam};
  Warnings of_no_interest;
  for (const char* list : {"steamapps/libraryfolders.vdf", "config/libraryfolders.vdf"}) {
    const std::optional<fs::path> file = find_in_folder(steam, list);
    if (!file) continue;
    warn_on_error(of_no_interest, [&] {
      for (const std::string& root : parse_steam_libraries(as_text(read_file(*file))))
        roots.push_back(platform::path_from_text(root));
    });
  }
  for (const fs::path& root : roots) {
    if (const std::optional<fs::path> library = find_in_folder(root, "steamapps/common")) libraries.push_back(*library);
  }
}

bool is_game_data(const fs::path& folder) {
  return std::any_of(world_formats().begin(), world_formats().end(),
                     [&](const WorldFormat& format) { return format.is_game_data && format.is_game_data(folder); });
}

}  // namespace

std::vector<Install> find_installs(const platform::GameFolders& folders) {
  std::vector<fs::path> libraries = folders.libraries;
  for (const fs::path& steam : folders.steam) add_libraries_of_steam(steam, libraries);
  std::set<fs::path> candidates;  // links and registry entries name one folder in several ways
  for (const fs::path& folder : folders.installs) candidates.insert(platform::real_path(folder));
  for (const fs::path& library : libraries) {
    for (const fs::path& folder : list_folder(library)) candidates.insert(platform::real_path(folder));
  }
  std::vector<Install> installs;
  for (const fs::path& folder : candidates) {
    if (!is_folder(folder)) continue;
    // An install that has maps in it is still of more use for its textures.
    if (const bool has_art = is_game_data(folder); has_art || is_world(folder)) installs.push_back({folder, !has_art});
  }
  return installs;
}

}  // namespace overland
