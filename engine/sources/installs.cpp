#include "engine/sources/installs.h"

#include <set>

#include "engine/sources/open_world.h"
#include "formats/folder.h"

namespace overland {

std::vector<std::filesystem::path> find_installs(std::span<const std::filesystem::path> libraries) {
  std::set<std::filesystem::path> found;  // Steam has several links to one library
  for (const std::filesystem::path& library : libraries) {
    for (const std::filesystem::path& folder : list_folder(library)) {
      std::error_code ignored;
      if (is_folder(folder) && is_world(folder)) found.insert(weakly_canonical(folder, ignored));
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace overland
