#pragma once

#include <filesystem>
#include <memory>

#include "formats/input_error.h"
#include "formats/store/file_store.h"
#include "formats/warcraft/strings.h"

namespace overland::warcraft {

/// Where the parts of one map lie: in an archive, a campaign, a folder, a w3x2lni project, or a project with maps.
struct MapFiles {
  Bytes terrain;
  std::string terrain_file;
  std::shared_ptr<FileStore> map;        ///< null for a terrain that lies alone
  std::shared_ptr<FileStore> campaign;   ///< may be null
  std::shared_ptr<FileStore> tables;     ///< of a w3x2lni project, or null
  std::shared_ptr<FileStore> resources;  ///< likewise
  Strings campaign_strings;
  bool is_unpacked = false;
  std::filesystem::path path;        ///< the archive, or the terrain
  std::string name;                  ///< for a map that states none
  std::vector<std::string> choices;  ///< a campaign's chapters, or a project's maps if it has several
  std::string chosen;
  Warnings unread;  ///< damaged parts
};

/// Of an unpacked map. The last two are a w3x2lni project's.
struct LooseFolders {
  std::optional<std::filesystem::path> map{};
  std::optional<std::filesystem::path> tables{};
  std::optional<std::filesystem::path> resources{};
};
LooseFolders loose_folders_of(const std::filesystem::path& terrain);

/// A terrain file, a map or campaign archive, or a folder with any of those. `start` is the file's first bytes.
bool is_map(const std::filesystem::path& path, ByteSpan start);

/// The names of a folder's maps, if it has several.
std::vector<std::string> maps_to_choose_in(const std::filesystem::path& path);

/// `choice` picks among several maps; if empty, the first.
MapFiles find_map_files(const std::filesystem::path& path, const std::string& choice);

}  // namespace overland::warcraft
