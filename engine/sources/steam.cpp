#include "engine/sources/steam.h"

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/text/steam_libraries.h"

namespace overland {
namespace fs = std::filesystem;

std::vector<fs::path> steam_app_folders(const platform::GameFolders& folders) {
  std::vector<fs::path> roots = folders.steam;
  Warnings of_no_interest;
  for (const fs::path& steam : folders.steam) {
    for (const char* list : {"steamapps/libraryfolders.vdf", "config/libraryfolders.vdf"}) {
      const std::optional<fs::path> file = find_in_folder(steam, list);
      if (!file) continue;
      warn_on_error(of_no_interest, [&] {
        for (const std::string& root : parse_steam_libraries(as_text(read_file(*file))))
          roots.push_back(platform::path_from_text(root));
      });
    }
  }
  std::vector<fs::path> found;
  for (const fs::path& root : roots) {
    if (const std::optional<fs::path> apps = find_in_folder(root, "steamapps")) found.push_back(*apps);
  }
  return found;
}

}  // namespace overland
