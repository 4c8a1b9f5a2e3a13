#include "engine/sources/warcraft/map.h"

#include <functional>
#include <utility>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/sources/warcraft/map_files.h"
#include "engine/support/image_filters.h"
#include "formats/text/text.h"
#include "formats/warcraft/lni.h"
#include "formats/warcraft/pathing.h"
#include "formats/warcraft/slk.h"

namespace overland::warcraft {
namespace fs = std::filesystem;
namespace {

constexpr int kLargestAtlasHeight = 512;

/// Large imports are shrunk at once, so that a map full of them does not fill the memory.
Image kept_small(Image picture) {
  while (picture.height() > kLargestAtlasHeight || picture.width() > 2 * kLargestAtlasHeight) picture = halved(picture);
  return picture;
}

class MapReader {
 public:
  MapReader(const fs::path& path, const OpenOptions& options)
      : files_(find_map_files(path, options.world)), options_(options) {}

  Map read() {
    map_.terrain = decode_terrain(files_.terrain, files_.terrain_file);
    map_.terrain_file = files_.terrain_file;
    map_.files = {files_.path};
    map_.chapters = files_.choices;
    map_.chapter = files_.chosen;
    map_.warnings = files_.warnings;
    map_.unread = files_.unread;
    map_.code_page = options_.code_page;
    read_texts();
    side_file("war3map.wpm", [&](ByteSpan bytes, const std::string& file) {
      map_.pathing = decode_pathing(bytes, file, map_.terrain.points.width() - 1, map_.terrain.points.height() - 1);
      map_.pathing_file = file;
    });
    read_objects();
    read_changes();
    read_textures();
    map_.warnings.insert(map_.warnings.end(), map_.unread.begin(), map_.unread.end());
    return std::move(map_);
  }

 private:
  using Decode = std::function<void(ByteSpan, const std::string& file)>;

  void side_file(const std::shared_ptr<FileStore>& store, const std::string& name, const Decode& decode) {
    warn_on_error(map_.unread, [&] {
      const std::optional<Bytes> bytes = store ? store->read(name) : std::nullopt;
      if (!bytes) return;
      if (files_.is_unpacked) map_.files.push_back(platform::path_from_text(store->describe(name)));
      decode(*bytes, store->describe(name));
    });
  }
  void side_file(const std::string& name, const Decode& decode) { side_file(files_.map, name, decode); }

  void read_texts() {
    MapInfo& info = map_.info;
    side_file("war3map.wts", [&](ByteSpan bytes, const std::string&) { strings_ = Strings(as_text(bytes)); });
    side_file("war3map.w3i", [&](ByteSpan bytes, const std::string& file) { decode_map_info(bytes, file, info); });
    if (info.players.empty())
      side_file(files_.tables, "w3i.ini",
                [&](ByteSpan bytes, const std::string&) { parse_lni_info(as_text(bytes), info); });
    info.name = strings_.resolve(info.name);
    info.author = strings_.resolve(info.author);
    for (Player& player : info.players) player.name = strings_.resolve(player.name);
    if (info.name.empty()) info.name = files_.name;
  }

  void read_objects() {
    const bool is_recent = map_.info.doodads_have_skins;
    map_.may_have_objects = files_.map != nullptr;
    side_file("war3map.doo", [&](ByteSpan bytes, const std::string& file) {
      map_.doodads = decode_doodads(bytes, map_.doodad_file = file, is_recent);
    });
    side_file("war3mapUnits.doo", [&](ByteSpan bytes, const std::string& file) {
      map_.units = decode_units(bytes, map_.unit_file = file, is_recent);
    });
    side_file("war3map.w3r",
              [&](ByteSpan bytes, const std::string& file) { map_.regions = decode_regions(bytes, file); });
    side_file("war3map.w3c",
              [&](ByteSpan bytes, const std::string& file) { map_.cameras = decode_cameras(bytes, file, is_recent); });
    for (Region& region : map_.regions) region.name = to_utf8(region.name);
    for (MapCamera& camera : map_.cameras) camera.name = to_utf8(camera.name);
    if (!map_.info.players.empty()) return;
    for (const Placement& unit : map_.units) {
      if (unit.type == "sloc" && unit.owner >= 0 && unit.owner < 24)
        map_.info.players.push_back({unit.owner, "", unit.position[0], unit.position[1]});
    }
  }

  ObjectChanges& changes_of(char letter) { return letter == 'u' ? map_.unit_changes : map_.doodad_changes; }

  /// A campaign's or a map's, whose names refer to its own `strings`.
  void read_change_files(const std::shared_ptr<FileStore>& store, std::string_view stem, const Strings& strings) {
    for (const char letter : {'d', 'b', 'u'}) {
      for (const char* skin : {"", "Skin"}) {
        side_file(store, fmt::format("{}{}.w3{}", stem, skin, letter), [&](ByteSpan bytes, const std::string& file) {
          decode_object_changes(bytes, file, letter == 'd', changes_of(letter));
        });
      }
      for (auto& [id, type] : changes_of(letter)) {
        const auto name = type.fields.find({std::string(field_id("name", letter)), 0});
        if (auto* text = name != type.fields.end() ? std::get_if<std::string>(&name->second) : nullptr)
          *text = strings.resolve(*text);
      }
    }
  }

  /// Each file lies over those before it.
  void read_changes() {
    for (const auto& table : {std::pair('d', "Doodads/Doodads.slk"),
                              {'b', "Units/DestructableData.slk"},
                              {'u', "Units/UnitUI.slk"},
                              {'u', "Units/UnitBalance.slk"}}) {
      side_file(table.second, [&](ByteSpan bytes, const std::string&) {
        parse_slk_changes(as_text(bytes), table.first, changes_of(table.first));
      });
    }
    read_change_files(files_.campaign, "war3campaign", files_.campaign_strings);
    for (const auto& table : {std::pair('d', "doodad.ini"), {'b', "destructable.ini"}, {'u', "unit.ini"}}) {
      side_file(files_.tables, table.second, [&](ByteSpan bytes, const std::string&) {
        parse_lni_changes(as_text(bytes), table.first, changes_of(table.first));
      });
    }
    read_change_files(files_.map, "war3map", strings_);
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
    std::vector imports{files_.map, files_.resources, files_.campaign};
    std::erase(imports, nullptr);
    GameFiles& finder = *(map_.game_files = std::make_unique<GameFiles>(imports, options_.game_data));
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
    if (!finder.advice.empty()) map_.warnings.push_back(finder.advice);
    for (std::string& warning : std::exchange(finder.warnings, {})) map_.unread.push_back(std::move(warning));
  }

  MapFiles files_;
  const OpenOptions& options_;
  Strings strings_;
  Map map_;
};

}  // namespace

Map read_map(const fs::path& path, const OpenOptions& options) { return MapReader(path, options).read(); }

}  // namespace overland::warcraft
