#include "engine/sources/tes/land_textures.h"

#include <fmt/core.h>

#include "engine/art/named_looks.h"
#include "engine/sources/tes/data_files.h"
#include "engine/support/image_filters.h"
#include "formats/folder.h"
#include "formats/image/picture.h"
#include "formats/tes/land.h"
#include "formats/tes/material.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

constexpr size_t kMostPictures = 400;
constexpr size_t kMostLargePictures = 80;

using Entries = std::vector<std::pair<FormKey, TextureEntry>>;

std::string default_texture_path(Game game) {
  switch (game) {
    case Game::kMorrowind: return "_land_default.dds";
    case Game::kOblivion: return "landscape/terrainhddirt01.dds";
    case Game::kSkyrim: return "landscape/dirt02.dds";
    case Game::kFallout4: return "landscape/ground/commonwealthdefault01_d.dds";
    default: return "landscape/dirtwasteland01.dds";
  }
}

/// Paths come with or without their top folder, and some with all of the author's own before it.
std::string below(const std::string& folder, const std::string& stored) {
  const std::string path = "/" + path_key(stored);
  const size_t at = path.starts_with("/" + folder + "/") ? 0 : path.find("/data/" + folder + "/");
  return stored.empty() ? "" : at == std::string::npos ? folder + path : path.substr(path.find(folder, at));
}

void follow_materials(const LoadOrder& order, const std::vector<fs::path>& archives, const WarningLog& log,
                      Entries& entries) {
  std::vector<std::string> names;
  for (const auto& [key, entry] : entries) names.push_back(below("materials", entry.material));
  search_data(order, archives, names, 0, log, [&](size_t number, ByteSpan bytes, const std::string& description) {
    if (std::string path = diffuse_of_material(bytes, description); !path.empty())
      entries[number].second.path = std::move(path);
  });
}

/// One for each of `paths`; empty where none is found.
std::vector<Image> load_pictures(const LoadOrder& order, const std::vector<fs::path>& archives,
                                 std::vector<std::string> paths, int side, const WarningLog& log) {
  std::vector<Image> found(paths.size());
  const TakeFile decode = [&](size_t number, ByteSpan bytes, const std::string& description) {
    found[number] = opaque(resized(decode_picture(bytes, description, side), side, side));
  };
  // Morrowind names TGA files and ships DDS ones.
  std::vector<std::string> as_dds = paths;
  for (std::string& path : as_dds) path = path.substr(0, path.rfind('.')) + ".dds";
  search_data(order, archives, as_dds, side, log, decode);
  for (size_t i = 0; i < paths.size(); ++i) {
    if (!found[i].empty() || paths[i] == as_dds[i]) paths[i].clear();
  }
  search_data(order, archives, paths, side, log, decode);
  return found;
}

}  // namespace

LandTextures::LandTextures(const LoadOrder& order, TextureTable table, const WarningLog& log)
    : owner_names_(order.owner_names), table_(std::move(table)), archives_(archives_of(order)) {
  Entries entries{{0, {{}, default_texture_path(order.game()), {}}}};
  entries.insert(entries.end(), table_.begin(), table_.end());
  follow_materials(order, archives_, log, entries);
  std::vector<std::string> paths;
  std::unordered_map<std::string, size_t> numbers;  // many textures share a picture
  for (auto& [key, entry] : entries) {
    entry.path = below("textures", entry.path);
    if (!entry.path.empty() && numbers.emplace(entry.path, paths.size()).second) paths.push_back(entry.path);
  }
  paths.resize(std::min(paths.size(), kMostPictures));
  int side = paths.size() <= kMostLargePictures ? 512 : 256;
  std::vector<Image> found = load_pictures(order, archives_, paths, side, log);
  std::vector<std::optional<LayerPaint>> paints(numbers.size());
  for (size_t i = 0; i < found.size(); ++i) {
    if (found[i].empty()) continue;
    paints[i] = {static_cast<int>(art_.pictures.size()), mean_colour(found[i])};
    art_.pictures.push_back(std::move(found[i]));
  }
  if (numbers.size() > paths.size() && !art_.pictures.empty())
    log.add(fmt::format("the load order names {} land textures; those after the first {} are drawn as stand-ins",
                        grouped(numbers.size()), kMostPictures));

  std::vector<Look> looks = unknown_looks();
  std::vector<std::pair<FormKey, Look>> named;
  for (const auto& [key, entry] : entries) {
    if (const std::optional<LayerPaint> paint = entry.path.empty() ? std::nullopt : paints[numbers.at(entry.path)]) {
      known_[key] = *paint;
      continue;
    }
    std::optional<Look> look = look_for_name(entry.editor_id);
    if (!look && key != 0) look = look_for_name(entry.path.substr(entry.path.find('/') + 1));
    if (!look) continue;
    named.emplace_back(key, *look);
    looks.push_back(*look);
  }
  found_pictures_ = static_cast<int>(art_.pictures.size());
  art_.is_generated = art_.takes_nature = art_.pictures.empty();
  if (art_.is_generated) side = 256;
  stand_ins_.emplace(looks, side, art_.pictures);
  for (const auto& [key, look] : named) known_[key] = stand_ins_->paint_for(look);
  art_.layer_repeat = order.game() == Game::kMorrowind ? 4 * kVertexSpacing : 32 * kVertexSpacing / 12;
}

bool LandTextures::serves(const LoadOrder& order, const TextureTable& table) const {
  return table == table_ && archives_of(order) == archives_;
}

LandPaint LandTextures::paint_for(FormKey texture) const {
  if (const auto known = known_.find(texture); known != known_.end())
    return {known->second, known->second, known->second.picture >= found_pictures_};
  // By name, not by key: the key changes with the load order.
  const uint32_t id = stable_hash(lower_case(describe_key(owner_names_, texture)));
  return {stand_ins_->paint_for(look_for_unknown(id, false)), stand_ins_->paint_for(look_for_unknown(id, true))};
}

std::string texture_name(const LoadOrder& order, const TextureTable& table, FormKey texture) {
  const auto entry = table.find(texture);
  return entry != table.end() && !entry->second.editor_id.empty() ? entry->second.editor_id
                                                                  : describe_key(order.owner_names, texture);
}

}  // namespace overland::tes
