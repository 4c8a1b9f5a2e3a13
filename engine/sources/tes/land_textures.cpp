#include "engine/sources/tes/land_textures.h"

#include "engine/art/named_looks.h"
#include "engine/support/image_filters.h"
#include "engine/support/parallel.h"
#include "formats/folder.h"
#include "formats/image/picture.h"
#include "formats/tes/bsa.h"
#include "formats/tes/land.h"
#include "formats/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

constexpr size_t kMostPictures = 400;
constexpr size_t kMostLargePictures = 80;

using Stores = std::vector<std::unique_ptr<FileStore>>;

std::string default_texture_path(Game game) {
  switch (game) {
    case Game::kMorrowind: return "_land_default.dds";
    case Game::kOblivion: return "landscape/terrainhddirt01.dds";
    case Game::kSkyrim: return "landscape/dirt02.dds";
    case Game::kFallout4: return "landscape/ground/commonwealthdefault01_d.dds";
    default: return "landscape/dirtwasteland01.dds";
  }
}

/// By priority: loose files, then each plugin's archives from the last plugin back, then other texture archives.
Stores open_stores(const LoadOrder& order, const WarningLog& log) {
  Stores stores;
  std::vector<fs::path> archives;
  for (const fs::path& folder : order.data_folders) {
    stores.push_back(std::make_unique<FolderStore>(folder));
    for (const fs::path& entry : list_folder(folder)) {
      if (has_extension(entry, ".bsa")) archives.push_back(entry);
    }
  }
  const auto open_those = [&](const auto& is_wanted) {
    std::erase_if(archives, [&](const fs::path& archive) {
      if (!is_wanted(lower_case(archive.stem().string()))) return false;
      try {
        stores.push_back(std::make_unique<BsaArchive>(archive));
      } catch (const InputError& error) {
        log.add(error.what());
      }
      return true;
    });
  };
  for (size_t i = order.plugins.size(); i-- > 0;) {
    const std::string stem = lower_case(order.plugins[i].path.stem().string());
    open_those([&](const std::string& name) {
      return name == stem || name.starts_with(stem + " - textures") || name == stem + " - main";
    });
  }
  open_those([](const std::string& name) { return name.find("textures") != std::string::npos; });
  return stores;
}

Image load_picture(const Stores& stores, const std::string& stored_path, int side, const WarningLog& log) {
  std::string path = folded_path(stored_path);
  if (!path.starts_with("textures/")) path = "textures/" + path;
  // Morrowind names TGA files and ships DDS ones.
  for (const std::string& name : {path.substr(0, path.rfind('.')) + ".dds", path}) {
    for (const std::unique_ptr<FileStore>& store : stores) {
      try {
        if (const std::optional<Bytes> bytes = store->read(name))
          return opaque(resized(decode_picture(*bytes, store->describe(name), side), side, side));
      } catch (const InputError& error) {
        log.add(error.what());
      }
    }
  }
  return {};
}

}  // namespace

LandTextures::LandTextures(const LoadOrder& order, const Worldspace& worldspace, const WarningLog& log)
    : order_(order) {
  std::vector<std::pair<FormKey, TextureEntry>> entries{{0, {{}, default_texture_path(order.game())}}};
  entries.insert(entries.end(), worldspace.textures.begin(), worldspace.textures.end());
  const TextEncoding encoding(order.code_page);
  const Stores stores = open_stores(order, log);
  int side = entries.size() <= kMostLargePictures ? 512 : 256;
  std::vector<Image> found(entries.size());
  parallel_for(std::min(entries.size(), kMostPictures), [&](size_t i) {
    if (!entries[i].second.path.empty()) found[i] = load_picture(stores, entries[i].second.path, side, log);
  });

  std::vector<Look> looks = unknown_looks();
  std::vector<std::pair<FormKey, Look>> named;
  for (size_t i = 0; i < entries.size(); ++i) {
    const auto& [key, entry] = entries[i];
    if (!found[i].empty()) {
      known_[key] = {static_cast<int>(art_.pictures.size()), mean_colour(found[i])};
      art_.pictures.push_back(std::move(found[i]));
      continue;
    }
    std::optional<Look> look = look_for_name(entry.editor_id);
    if (!look && key != 0) look = look_for_name(entry.path);
    if (!look) continue;
    named.emplace_back(key, *look);
    looks.push_back(*look);
  }
  found_pictures_ = static_cast<int>(art_.pictures.size());
  if (art_.pictures.empty()) side = 256;
  stand_ins_.emplace(looks, side, art_.pictures);
  for (const auto& [key, look] : named) known_[key] = stand_ins_->paint_for(look);
  art_.layer_repeat = order.game() == Game::kMorrowind ? 4 * kVertexSpacing : 32 * kVertexSpacing / 12;
}

LandPaint LandTextures::paint_for(FormKey texture) const {
  if (const auto known = known_.find(texture); known != known_.end())
    return {known->second, known->second, known->second.picture >= found_pictures_};
  // By name, not by key: the key changes with the load order.
  const uint32_t id = stable_hash(lower_case(order_.describe(texture)));
  return {stand_ins_->paint_for(look_for_unknown(id, false)), stand_ins_->paint_for(look_for_unknown(id, true))};
}

std::string texture_name(const LoadOrder& order, const Worldspace& worldspace, FormKey texture) {
  const auto entry = worldspace.textures.find(texture);
  return entry != worldspace.textures.end() && !entry->second.editor_id.empty() ? entry->second.editor_id
                                                                                : order.describe(texture);
}

}  // namespace overland::tes
