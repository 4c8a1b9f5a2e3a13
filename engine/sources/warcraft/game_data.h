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

/// Finds pictures, models and tables as the game does: in the map, then its campaign, then the install. Not
/// thread-safe.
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
  std::optional<File> find_installed(const std::string& name, char tileset);
  /// `path` has no extension, like the next. A tileset's own version of it comes before the common one.
  std::optional<Image> imported(const std::string& path, char tileset);
  std::optional<Image> installed(const std::string& path, char tileset);
  std::optional<Image> picture(const std::string& path, char tileset);

  std::string advice;  ///< a warning for an install that is of no use
  Warnings warnings;   ///< of what could not be read

 private:
  /// A folder of a store.
  struct Layer {
    const FileStore* store;
    std::string folder;
    bool is_hd = false;  ///< its ground pictures end in _diffuse
  };

  static void add_layers(const FileStore& store, const std::string& root, char tileset, std::vector<Layer>& layers);
  void open_casc(const std::filesystem::path& install);
  [[nodiscard]] std::vector<Layer> import_layers(char tileset) const;
  std::vector<Layer> install_layers(char tileset);
  std::optional<File> search(const std::vector<Layer>& layers, const std::vector<std::string>& names);
  std::optional<Image> search_picture(const std::vector<Layer>& layers, const std::string& path);
  const FileStore* tileset_archive(char tileset);
  /// What the install has renamed a path without extension to; empty if nothing.
  std::string alias_of(const std::string& path, char tileset);

  std::vector<std::shared_ptr<FileStore>> imports_;
  std::vector<std::unique_ptr<FileStore>> install_;  ///< by priority
  std::string casc_root_;                            ///< empty unless the install is that kind
  std::map<char, std::unique_ptr<FileStore>> tileset_archives_;
  std::optional<std::map<std::string, std::string>> aliases_;
};

}  // namespace overland::warcraft
