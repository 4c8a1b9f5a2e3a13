#include "engine/sources/warcraft/game_data.h"

#include <fmt/core.h>

#include "formats/folder.h"
#include "formats/image/picture.h"
#include "formats/store/layered_folder.h"
#include "formats/warcraft/mpq.h"

namespace overland::warcraft {
namespace fs = std::filesystem;

bool is_game_data(const fs::path& folder) {
  return find_in_folder(folder, "War3.mpq") || find_in_folder(folder, "TerrainArt") ||
         find_in_folder(folder, "war3.w3mod");
}

GameFiles::GameFiles(std::vector<std::shared_ptr<FileStore>> imports, const fs::path& game_data)
    : imports_(std::move(imports)) {
  if (game_data.empty()) return;
  install_.push_back(std::make_unique<LayeredFolder>(find_in_folder(game_data, "war3.w3mod").value_or(game_data)));
  for (const char* name : {"War3Patch.mpq", "War3xLocal.mpq", "War3x.mpq", "War3.mpq"}) {
    if (const std::optional<fs::path> path = find_in_folder(game_data, name)) {
      warn_on_error(warnings, [&] { install_.push_back(std::make_unique<MpqArchive>(*path)); });
    }
  }
  if (install_.size() > 1 || is_game_data(game_data)) return;
  const bool is_casc = find_in_folder(game_data, ".build.info") || find_in_folder(game_data, "Data/data");
  advice =
      game_data.string() +
      (is_casc ? ": is a CASC install (1.30 or later), which cannot be read directly. Extract war3.w3mod with a tool "
                 "such as CascView, and give that folder to --game-data"
               : ": has neither War3.mpq nor a TerrainArt folder, so textures are generated");
}

std::optional<Image> GameFiles::search(const FileStore& store, const std::string& path, char tileset) {
  const std::string own = fmt::format("_tilesets/{}.w3mod/{}", tileset, path);
  std::optional<Image> picture;
  for (const std::string& stem :
       {own, path, "_hd.w3mod/" + own + "_diffuse", "_hd.w3mod/" + path + "_diffuse", "_hd.w3mod/" + path}) {
    for (const char* extension : {".dds", ".blp", ".tga"}) {
      warn_on_error(warnings, [&] {
        if (const std::optional<Bytes> bytes = store.read(stem + extension))
          picture = decode_picture(*bytes, store.describe(stem + extension));
      });
      if (picture) return picture;
    }
  }
  return std::nullopt;
}

const FileStore* GameFiles::tileset_archive(char tileset) {
  const auto [entry, is_new] = tileset_archives_.try_emplace(tileset);
  std::unique_ptr<FileStore>& archive = entry->second;
  const std::string name = fmt::format("{}.mpq", tileset);
  for (size_t i = 0; is_new && !archive && i < install_.size(); ++i) {
    warn_on_error(warnings, [&] {
      if (const std::optional<Bytes> bytes = install_[i]->read(name))
        archive = std::make_unique<MpqArchive>(*bytes, install_[i]->describe(name));
    });
  }
  return archive.get();
}

std::optional<GameFiles::File> GameFiles::find(const std::vector<std::string>& names, char tileset) {
  std::vector<const FileStore*> stores;
  for (const std::shared_ptr<FileStore>& store : imports_) stores.push_back(store.get());
  if (const FileStore* archive = tileset_archive(tileset)) stores.push_back(archive);
  for (const std::unique_ptr<FileStore>& store : install_) stores.push_back(store.get());
  std::optional<File> file;
  for (const FileStore* store : stores) {
    for (const std::string& folder :
         {fmt::format("_tilesets/{}.w3mod/", tileset), std::string(), std::string("_hd.w3mod/")}) {
      for (const std::string& name : names) {
        warn_on_error(warnings, [&] {
          if (std::optional<Bytes> bytes = store->read(folder + name))
            file = {std::move(*bytes), store->describe(folder + name)};
        });
        if (file) return file;
      }
    }
  }
  return std::nullopt;
}

std::optional<Image> GameFiles::imported(const std::string& path, char tileset) {
  for (const std::shared_ptr<FileStore>& store : imports_) {
    if (std::optional<Image> picture = search(*store, path, tileset)) return picture;
  }
  return std::nullopt;
}

std::optional<Image> GameFiles::installed(const std::string& path, char tileset) {
  if (const FileStore* archive = tileset_archive(tileset)) {
    if (std::optional<Image> picture = search(*archive, path, tileset)) return picture;
  }
  for (const std::unique_ptr<FileStore>& store : install_) {
    if (std::optional<Image> picture = search(*store, path, tileset)) return picture;
  }
  return std::nullopt;
}

}  // namespace overland::warcraft
