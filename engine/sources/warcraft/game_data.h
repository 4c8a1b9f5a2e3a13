#pragma once

#include <map>
#include <memory>

#include "formats/file_store.h"
#include "formats/image/image.h"
#include "formats/input_error.h"

namespace overland::warcraft {

/// Whether the folder has the game's pictures in a form that can be read.
bool is_game_data(const std::filesystem::path& folder);

/// Finds pictures as the game does: in the map, then its campaign, then the install. Not thread-safe.
class PictureFinder {
 public:
  /// `imports` must outlive it. `game_data` may be empty. What cannot be read becomes a warning.
  PictureFinder(std::vector<const FileStore*> imports, const std::filesystem::path& game_data, Warnings& warnings);

  /// `path` has no extension. A tileset's own version of it comes before the common one.
  std::optional<Image> imported(const std::string& path, char tileset);
  std::optional<Image> installed(const std::string& path, char tileset);

 private:
  std::optional<Image> search(const FileStore& store, const std::string& path, char tileset);
  const FileStore* tileset_archive(char tileset);

  std::vector<const FileStore*> imports_;
  std::vector<std::unique_ptr<FileStore>> install_;  ///< by priority
  std::map<char, std::unique_ptr<FileStore>> tileset_archives_;
  Warnings& warnings_;
};

}  // namespace overland::warcraft
