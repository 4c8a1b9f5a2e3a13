#pragma once

#include <filesystem>
#include <map>
#include <memory>

#include "formats/image/image.h"
#include "formats/input_error.h"
#include "formats/store/file_store.h"

namespace overland::warcraft {

/// Whether the folder has the game's pictures in a form that can be read.
bool is_game_data(const std::filesystem::path& folder);

/// Finds pictures and models as the game does: in the map, then its campaign, then the install. Not thread-safe.
class GameFiles {
 public:
  struct File {
    Bytes bytes;
    std::string name;  ///< for messages
  };

  /// `game_data` may be empty.
  GameFiles(std::vector<std::shared_ptr<FileStore>> imports, const std::filesystem::path& game_data);

  [[nodiscard]] bool has_install() const { return !install_.empty(); }
  /// The first of `names` among the imports, or else in the install.
  std::optional<File> find(const std::vector<std::string>& names, char tileset);
  /// `path` has no extension. A tileset's own version of it comes before the common one.
  std::optional<Image> imported(const std::string& path, char tileset);
  std::optional<Image> installed(const std::string& path, char tileset);

  std::string advice;  ///< a warning for an install that is of no use
  Warnings warnings;   ///< of what could not be read

 private:
  std::optional<Image> search(const FileStore& store, const std::string& path, char tileset);
  const FileStore* tileset_archive(char tileset);

  std::vector<std::shared_ptr<FileStore>> imports_;
  std::vector<std::unique_ptr<FileStore>> install_;  ///< by priority
  std::map<char, std::unique_ptr<FileStore>> tileset_archives_;
};

}  // namespace overland::warcraft
