#include "engine/sources/warcraft/game_data.h"

#include <fmt/core.h>

#include "formats/folder.h"
#include "formats/image/picture.h"
#include "formats/store/layered_folder.h"
#include "formats/text/json_objects.h"
#include "formats/warcraft/casc.h"
#include "formats/warcraft/mpq.h"

namespace overland::warcraft {
namespace fs = std::filesystem;
namespace {

/// Patch 1.30 named its manifests after the archives that they replaced.
constexpr const char* kFirstCascRoot = "war3.mpq/";

bool has_plain_files(const fs::path& folder) {
  return find_in_folder(folder, "War3.mpq") || find_in_folder(folder, "TerrainArt") ||
         find_in_folder(folder, "war3.w3mod");
}

std::string without_extension(std::string_view path) { return folded_path(path.substr(0, path.rfind('.'))); }

}  // namespace

bool is_game_data(const fs::path& folder) { return has_plain_files(folder) || is_warcraft_casc(folder); }

GameFiles::GameFiles(std::vector<std::shared_ptr<FileStore>> imports, const fs::path& game_data)
    : imports_(std::move(imports)) {
  if (game_data.empty()) return;
  // An install that was patched to CASC can keep old archives and loose files, which the game no longer reads.
  if (const std::optional<fs::path> install = find_casc_install(game_data);
      install && (*install == game_data || !has_plain_files(game_data)))
    open_casc(*install);
  if (!install_.empty() || (!advice.empty() && !has_plain_files(game_data))) return;
  install_.push_back(std::make_unique<LayeredFolder>(find_in_folder(game_data, "war3.w3mod").value_or(game_data)));
  for (const char* name : {"War3Patch.mpq", "War3xLocal.mpq", "War3x.mpq", "War3.mpq"}) {
    if (const std::optional<fs::path> path = find_in_folder(game_data, name)) {
      warn_on_error(warnings, [&] { install_.push_back(std::make_unique<MpqArchive>(*path)); });
    }
  }
  if (install_.size() > 1 || has_plain_files(game_data)) return;
  advice =
      game_data.string() + ": has neither War3.mpq nor a TerrainArt folder nor .build.info, so textures are generated";
  if (find_in_folder(game_data, "Maps")) advice += ". The game's folder in Documents holds only maps and saves";
}

void GameFiles::open_casc(const fs::path& install) {
  try {
    auto storage = std::make_unique<CascStorage>(install);
    for (const char* root : {"war3.w3mod/", kFirstCascRoot}) {
      if (casc_root_.empty() && storage->has_manifest(root)) casc_root_ = root;
    }
    if (casc_root_.empty()) throw InputError(install.string(), "its storage has neither war3.w3mod nor war3.mpq");
    install_.push_back(std::move(storage));
  } catch (const InputError& error) {
    casc_root_.clear();
    advice = fmt::format("{}; so this CASC install is not used", error.what());
  }
}

/// The classic look comes first: the other sets are far larger, and many installs lack them.
void GameFiles::add_layers(const FileStore& store, const std::string& root, char tileset, std::vector<Layer>& layers) {
  const std::string own = fmt::format("_tilesets/{}.w3mod/", tileset);
  for (const std::string& folder : {own, std::string(), std::string("_deprecated.w3mod/")})
    layers.push_back({&store, root + folder});
  for (const std::string& set : {root + "_hd.w3mod/", root + "_de.w3mod/"})
    layers.insert(layers.end(), {{&store, set + own, true}, {&store, set, true}});
}

std::vector<GameFiles::Layer> GameFiles::import_layers(char tileset) const {
  std::vector<Layer> layers;
  for (const std::shared_ptr<FileStore>& store : imports_) add_layers(*store, "", tileset, layers);
  return layers;
}

std::vector<GameFiles::Layer> GameFiles::install_layers(char tileset) {
  if (casc_root_ == kFirstCascRoot) {
    const FileStore* store = install_[0].get();
    return {{store, fmt::format("{}{}.mpq/", casc_root_, tileset)}, {store, casc_root_}, {store, "deprecated.mpq/"}};
  }
  std::vector<Layer> layers;
  if (const FileStore* archive = casc_root_.empty() ? tileset_archive(tileset) : nullptr)
    layers.push_back({archive, ""});
  for (const std::unique_ptr<FileStore>& store : install_) add_layers(*store, casc_root_, tileset, layers);
  return layers;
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

std::optional<GameFiles::File> GameFiles::search(const std::vector<Layer>& layers,
                                                 const std::vector<std::string>& names) {
  std::optional<File> file;
  for (const Layer& layer : layers) {
    for (const std::string& name : names) {
      warn_on_error(warnings, [&] {
        if (std::optional<Bytes> bytes = layer.store->read(layer.folder + name))
          file = {std::move(*bytes), layer.store->describe(layer.folder + name)};
      });
      if (file) return file;
    }
  }
  return std::nullopt;
}

/// Extensions mean nothing: a model asks for .blp, and the install has .dds.
std::optional<Image> GameFiles::search_picture(const std::vector<Layer>& layers, const std::string& path) {
  std::optional<Image> found;
  for (const Layer& layer : layers) {
    for (const std::string& stem : layer.is_hd ? std::vector{path + "_diffuse", path} : std::vector{path}) {
      for (const char* extension : {".dds", ".blp", ".tga"}) {
        if (const std::optional<File> file = search({layer}, {stem + extension}))
          warn_on_error(warnings, [&] { found = decode_picture(file->bytes, file->name); });
        if (found) return found;
      }
    }
  }
  return std::nullopt;
}

std::string GameFiles::alias_of(const std::string& path, char tileset) {
  if (!aliases_) {
    std::map<std::string, std::string>& aliases = aliases_.emplace();
    const auto add = [&](const JsonTexts& row) {
      if (row.contains("src") && row.contains("dest"))
        aliases.emplace(without_extension(row.at("src")), without_extension(row.at("dest")));
    };
    if (const std::optional<File> file = find_installed("filealiases.json", tileset))
      warn_on_error(warnings, [&] { each_json_object(as_text(file->bytes), file->name, add); });
  }
  const auto found = aliases_.value().find(folded_path(path));
  return found != aliases_.value().end() ? found->second : "";
}

std::optional<GameFiles::File> GameFiles::find_installed(const std::string& name, char tileset) {
  return search(install_layers(tileset), {name});
}

std::optional<GameFiles::File> GameFiles::find(const std::vector<std::string>& names, char tileset) {
  std::optional<File> file = search(import_layers(tileset), names);
  if (!file) file = search(install_layers(tileset), names);
  for (size_t i = 0; i < names.size() && !file; ++i) {
    if (const std::string alias = alias_of(without_extension(names[i]), tileset); !alias.empty())
      file = find_installed(alias + names[i].substr(names[i].rfind('.')), tileset);
  }
  return file;
}

std::optional<Image> GameFiles::imported(const std::string& path, char tileset) {
  return search_picture(import_layers(tileset), path);
}

std::optional<Image> GameFiles::installed(const std::string& path, char tileset) {
  if (std::optional<Image> found = search_picture(install_layers(tileset), path)) return found;
  const std::string alias = alias_of(path, tileset);
  return alias.empty() ? std::nullopt : search_picture(install_layers(tileset), alias);
}

std::optional<Image> GameFiles::picture(const std::string& path, char tileset) {
  std::optional<Image> found = imported(path, tileset);
  return found ? found : installed(path, tileset);
}

}  // namespace overland::warcraft
