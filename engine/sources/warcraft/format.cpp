#include "engine/sources/warcraft/format.h"

#include "engine/sources/warcraft/game_data.h"
#include "engine/sources/warcraft/map_files.h"
#include "engine/sources/warcraft/warcraft_source.h"

namespace overland::warcraft {

WorldFormat world_format() {
  return {
      .title = "Warcraft III",
      .recognises = is_map,
      .open = [](std::span<const std::filesystem::path> paths,
                 const OpenOptions& options) { return std::make_unique<WarcraftSource>(read_map(paths[0], options)); },
      .options = {{.name = kGameViewOption,
                   .help = "The game's own camera and light, and the map's fog",
                   .kind = Option::Kind::kSwitch,
                   .preset = 0.0,
                   .label = "The game's light and fog"}},
      .extensions = {".w3x", ".w3m", ".w3n", ".w3e"},
      .is_game_data = is_game_data};
}

std::vector<std::filesystem::path> folders_of_map(const std::filesystem::path& file) {
  const LooseFolders loose = loose_folders_of(file);
  std::vector<std::filesystem::path> folders;
  for (const auto& folder : {loose.map, loose.tables, loose.resources}) {
    if (folder) folders.push_back(*folder);
  }
  return folders;
}

}  // namespace overland::warcraft
