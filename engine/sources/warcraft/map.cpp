#include "engine/sources/warcraft/map.h"

#include <functional>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/sources/warcraft/game_data.h"
#include "engine/support/image_filters.h"
#include "formats/folder.h"
#include "formats/input_file.h"
#include "formats/text.h"
#include "formats/warcraft/mpq.h"
#include "formats/warcraft/pathing.h"
#include "formats/warcraft/slk.h"
#include "formats/warcraft/strings.h"

namespace overland::warcraft {
namespace fs = std::filesystem;
namespace {

constexpr const char* kTerrainName = "war3map.w3e";
constexpr int kLargestAtlasHeight = 512;

std::optional<fs::path> terrain_in_folder(const fs::path& folder) {
  const std::optional<fs::path> direct = find_in_folder(folder, kTerrainName);
  return direct ? direct : find_in_folder(folder, "map/war3map.w3e");
}

/// Large imports are shrunk at once, so that a map full of them does not fill the memory.
Image kept_small(Image picture) {
  while (picture.height() > kLargestAtlasHeight || picture.width() > 2 * kLargestAtlasHeight) picture = halved(picture);
  return picture;
}

class MapReader {
 public:
  MapReader(const fs::path& path, const OpenOptions& options) : path_(path), options_(options) {}

  Map read() {
    open_terrain();
    read_texts();
    read_side_files();
    read_textures();
    return std::move(map_);
  }

 private:
  void open_terrain() {
    const fs::path file = is_folder(path_) ? terrain_in_folder(path_).value_or(path_) : path_;
    map_.files.push_back(file);
    if (is_folder(path_) || is_terrain(InputFile(file).read_up_to(0, 4))) {
      map_.terrain_file = file.string();
      map_.terrain = decode_terrain(read_file(file), map_.terrain_file);
      // A terrain under another name is a loose copy, and the files beside it are not its own.
      if (equal_ignoring_case(file.filename().string(), kTerrainName))
        store_ = std::make_unique<FolderStore>(folder_of(file));
      is_unpacked_ = true;
      return;
    }
    store_ = std::make_unique<MpqArchive>(file);
    std::optional<Bytes> terrain = store_->read(kTerrainName);
    if (const std::optional<Bytes> campaign = terrain ? std::nullopt : store_->read("war3campaign.w3f")) {
      enter_chapter(decode_campaign(*campaign, store_->describe("war3campaign.w3f")));
      terrain = store_->read(kTerrainName);
    }
    if (!terrain)
      throw InputError(campaign_ ? campaign_->describe(map_.chapter) : file.string(),
                       "is an MPQ archive, but holds no war3map.w3e");
    map_.terrain_file = store_->describe(kTerrainName);
    map_.terrain = decode_terrain(*terrain, map_.terrain_file);
  }

  void enter_chapter(const Campaign& campaign) {
    Strings strings;
    side_file("war3campaign.wts", [&](ByteSpan bytes, const std::string&) { strings = Strings(as_text(bytes)); });
    const Chapter* chosen = nullptr;
    for (const Chapter& chapter : campaign.chapters) {
      const std::string member = to_utf8(chapter.member);
      map_.chapters.push_back(member);
      for (const std::string& name : {std::string(), member, member.substr(0, member.rfind('.')),
                                      strings.resolve(chapter.title), std::to_string(map_.chapters.size())}) {
        if (chosen == nullptr && equal_ignoring_case(name, options_.world)) chosen = &chapter;
      }
    }
    if (chosen == nullptr)
      throw InputError(path_.string(),
                       fmt::format("has no chapter \"{}\"; it has: {}", options_.world, joined(map_.chapters)));
    map_.chapter = to_utf8(chosen->member);
    campaign_ = std::move(store_);
    const std::optional<Bytes> archive = campaign_->read(chosen->member);
    if (!archive)
      throw InputError(campaign_->describe(chosen->member), "is listed as a chapter, but is not in the campaign");
    store_ = std::make_unique<MpqArchive>(*archive, campaign_->describe(chosen->member));
  }

  void side_file(const char* name, const std::function<void(ByteSpan, const std::string& file)>& decode) {
    warn_on_error(map_.warnings, [&] {
      const std::optional<Bytes> bytes = store_ ? store_->read(name) : std::nullopt;
      if (!bytes) return;
      if (is_unpacked_) map_.files.push_back(platform::path_from_text(store_->describe(name)));
      decode(*bytes, store_->describe(name));
    });
  }

  void read_texts() {
    Strings strings;
    MapInfo& info = map_.info;
    side_file("war3map.wts", [&](ByteSpan bytes, const std::string&) { strings = Strings(as_text(bytes)); });
    side_file("war3map.w3i", [&](ByteSpan bytes, const std::string& file) { decode_map_info(bytes, file, info); });
    info.name = strings.resolve(info.name);
    info.author = strings.resolve(info.author);
    for (Player& player : info.players) player.name = strings.resolve(player.name);
    if (info.name.empty())
      info.name = campaign_ ? map_.chapter : to_utf8(platform::real_path(path_).filename().string());
  }

  void read_side_files() {
    side_file("war3map.wpm", [&](ByteSpan bytes, const std::string& file) {
      map_.pathing = decode_pathing(bytes, file, map_.terrain.points.width() - 1, map_.terrain.points.height() - 1);
      map_.pathing_file = file;
    });
    side_file("war3map.doo", [&](ByteSpan bytes, const std::string& file) {
      map_.doodads = decode_doodads(bytes, file, map_.info.doodads_have_skins);
    });
    side_file("war3map.w3b", [&](ByteSpan bytes, const std::string& file) {
      const std::unordered_map<std::string, std::string> bases = decode_custom_types(bytes, file);
      for (Doodad& doodad : map_.doodads) {
        if (const auto base = bases.find(doodad.type); base != bases.end()) doodad.type = base->second;
      }
    });
  }

  void list_textures() {
    const Terrain& terrain = map_.terrain;
    for (const std::string& id : terrain.ground_tiles) map_.grounds.push_back({id, ground_kind(id), {}});
    if (map_.grounds.empty()) map_.grounds.push_back({"Ldrt", ground_kind("Ldrt"), {}});
    map_.grounds.push_back({"blight", blight_kind(terrain.tileset), {}});
    for (const std::string& id : terrain.cliff_tiles) map_.cliffs.push_back({cliff_kind(id, terrain.tileset), {}});
    if (map_.cliffs.empty()) map_.cliffs.push_back({cliff_kind({}, terrain.tileset), {}});
    side_file("TerrainArt/Terrain.slk", [&](ByteSpan bytes, const std::string&) {
      for (SlkRow& row : decode_slk(as_text(bytes))) {
        for (GroundTexture& ground : map_.grounds) {
          if (ground.id == row["tileid"]) ground.kind.picture = row["dir"] + "/" + row["file"];
        }
      }
    });
  }

  void read_textures() {
    list_textures();
    std::vector<const FileStore*> imports{store_.get(), campaign_.get()};
    std::erase(imports, nullptr);
    PictureFinder finder(imports, options_.game_data, map_.warnings);
    const char tileset = map_.terrain.tileset;
    for (GroundTexture& ground : map_.grounds) {
      if (ground.kind.picture.empty()) continue;
      std::optional<Image> atlas = finder.imported(ground.kind.picture, tileset);
      if (!atlas) atlas = finder.installed(ground.kind.picture, tileset);
      if (atlas) ground.atlas = kept_small(std::move(*atlas));
    }
    for (CliffTexture& cliff : map_.cliffs) {
      const std::string path = "ReplaceableTextures/Cliff/" + cliff.kind.picture;
      std::optional<Image> picture = finder.imported(path, cliff.kind.tileset);
      if (!picture)
        picture = finder.installed(
            fmt::format("ReplaceableTextures/Cliff/{}_{}", cliff.kind.tileset, cliff.kind.picture), cliff.kind.tileset);
      if (!picture) picture = finder.installed(path, cliff.kind.tileset);
      if (picture) cliff.picture = kept_small(std::move(*picture));
    }
  }

  const fs::path& path_;
  const OpenOptions& options_;
  std::unique_ptr<FileStore> campaign_;
  std::unique_ptr<FileStore> store_;
  bool is_unpacked_ = false;
  Map map_;
};

}  // namespace

bool is_map(const fs::path& path, ByteSpan start) {
  return is_folder(path) ? terrain_in_folder(path).has_value() : is_terrain(start) || is_mpq(path);
}

Map read_map(const fs::path& path, const OpenOptions& options) { return MapReader(path, options).read(); }

}  // namespace overland::warcraft
