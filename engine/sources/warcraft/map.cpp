#include "engine/sources/warcraft/map.h"

#include <algorithm>
#include <functional>
#include <utility>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/sources/warcraft/map_files.h"
#include "engine/sources/warcraft/stock_types.h"
#include "engine/support/image_filters.h"
#include "engine/terrain/game_view.h"
#include "formats/text/text.h"
#include "formats/warcraft/lni.h"
#include "formats/warcraft/pathing.h"
#include "formats/warcraft/slk.h"

namespace overland::warcraft {
namespace fs = std::filesystem;
namespace {

constexpr int kLargestAtlasHeight = 512;
/// Each with the letter that its fields' ids start with.
constexpr std::array<std::pair<char, const char*>, 5> kTypeTables{{{'d', "Doodads/Doodads.slk"},
                                                                   {'b', "Units/DestructableData.slk"},
                                                                   {'u', "Units/UnitUI.slk"},
                                                                   {'u', "Units/UnitBalance.slk"},
                                                                   {'u', "Units/UnitData.slk"}}};

/// Large imports are shrunk at once, so that a map full of them does not fill the memory.
Image kept_small(Image picture) {
  while (picture.height() > kLargestAtlasHeight || picture.width() > 2 * kLargestAtlasHeight) picture = halved(picture);
  return picture;
}

class MapReader {
 public:
  MapReader(const fs::path& path, const std::string& choice, const OpenOptions& options)
      : files_(find_map_files(path, choice)), options_(options) {}

  Map read() {
    map_.terrain = decode_terrain(files_.terrain, files_.terrain_file);
    map_.terrain_file = files_.terrain_file;
    map_.files = {files_.path};
    map_.chapters = files_.choices;
    map_.chapter = files_.chosen;
    map_.unread = files_.unread;
    map_.code_page = options_.code_page;
    map_.wants_game_view = options_.others.contains(kGameViewOption);
    read_texts();
    side_file("war3map.wpm", [&](ByteSpan bytes, const std::string& file) {
      map_.pathing = decode_pathing(bytes, file, map_.terrain.points.width() - 1, map_.terrain.points.height() - 1);
      map_.pathing_file = file;
    });
    read_objects();
    read_changes();
    read_textures();
    read_installed_types();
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
    for (std::string* text : {&info.name, &info.author, &info.description, &info.suggested_players})
      *text = strings_.resolve(*text);
    for (Player& player : info.players) player.name = strings_.resolve(player.name);
    if (info.name.empty()) info.name = files_.name;
  }

  void read_objects() {
    const bool is_recent = map_.info.doodads_have_skins;
    map_.may_have_objects = files_.map != nullptr;
    bool has_regions = false;
    side_file("war3map.doo", [&](ByteSpan bytes, const std::string& file) {
      map_.doodads = decode_doodads(bytes, map_.doodad_file = file, is_recent);
    });
    side_file("war3mapUnits.doo", [&](ByteSpan bytes, const std::string& file) {
      map_.units = decode_units(bytes, map_.unit_file = file, is_recent);
    });
    side_file("war3map.w3r", [&](ByteSpan bytes, const std::string& file) {
      map_.regions = decode_regions(bytes, file);
      has_regions = true;
    });
    side_file("war3map.w3c",
              [&](ByteSpan bytes, const std::string& file) { map_.cameras = decode_cameras(bytes, file, is_recent); });
    take_from_script(has_regions);
    for (Region& region : map_.regions) region.name = to_utf8(region.name);
    for (MapCamera& camera : map_.cameras) camera.name = to_utf8(camera.name);
    if (!map_.info.players.empty()) return;
    for (const Placement& unit : map_.units) {
      if (unit.type == "sloc" && unit.owner >= 0 && unit.owner < 24)
        map_.info.players.push_back({unit.owner, "", unit.position[0], unit.position[1]});
    }
  }

  std::optional<ScriptSetUp> read_set_up() {
    std::optional<ScriptSetUp> found;
    for (const std::string name : {"war3map.lua", "war3map.j", "scripts/war3map.j", "scripts/war3map.lua"}) {
      if (found && found->has_main) break;
      side_file(name, [&](ByteSpan bytes, const std::string& file) {
        found = read_script(as_text(bytes), map_.script_file = file, name.ends_with(".lua"),
                            map_.info.editor_build >= kFirstBuildWith24Players ? 24 : 12);
      });
    }
    return found && found->has_main ? found : std::nullopt;
  }

  /// The game reads neither the unit file nor the regions, so protectors delete them, or leave only the starts.
  void take_from_script(bool has_regions) {
    const bool lacks_units =
        std::all_of(map_.units.begin(), map_.units.end(), [](const Placement& unit) { return unit.type == "sloc"; });
    if (!lacks_units && has_regions && !map_.wants_game_view) return;
    std::optional<ScriptSetUp> script = read_set_up();
    // A terrain with a few files is often only what someone took out of a map.
    const bool is_whole_map =
        !map_.script_file.empty() || map_.info.editor_build != 0 || (!files_.is_unpacked && !map_.doodad_file.empty());
    if (!script && is_whole_map && lacks_units && (map_.unit_file.empty() || !map_.script_file.empty()))
      map_.warnings.push_back(
          files_.path.string() +
          ": its units are missing: neither war3mapUnits.doo nor a script that can be read has them");
    if (!script) return;
    if (lacks_units) map_.units.insert(map_.units.end(), script->units.begin(), script->units.end());
    map_.has_regions_from_script = !has_regions;
    if (!has_regions) map_.regions = std::move(script->regions);
    if (map_.info.players.empty()) map_.info.players = script->starts;
    map_.fog = script->fog;
    map_.light = script->light;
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
    for (const auto& table : kTypeTables) {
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
    each_table_row("TerrainArt/Terrain.slk", [&](SlkRow& row) {
      for (GroundTexture& ground : map_.grounds) {
        if (ground.id == row["tileid"]) ground.kind.picture = row["dir"] + "/" + row["file"];
      }
    });
    each_table_row("TerrainArt/CliffTypes.slk", [&](SlkRow& row) {
      for (size_t i = 0; i < terrain.cliff_tiles.size(); ++i) {
        if (terrain.cliff_tiles[i] != row["cliffid"]) continue;
        CliffKind& kind = map_.cliffs[i].kind;
        if (!row["texfile"].empty()) kind.picture = row["texfile"].substr(0, row["texfile"].rfind('.'));
        if (!row["groundtile"].empty()) kind.ground_tile = row["groundtile"];
        if (!row["cliffmodeldir"].empty()) kind.is_masonry = equal_ignoring_case(row["cliffmodeldir"], "CityCliffs");
      }
    });
  }

  /// The install's rows, and then the map's.
  void each_table_row(const std::string& name, const std::function<void(SlkRow&)>& take) {
    const auto take_all = [&](ByteSpan bytes, const std::string&) {
      for (SlkRow& row : decode_slk(as_text(bytes))) take(row);
    };
    if (const std::optional<GameFiles::File> file = map_.game_files->find_installed(name, map_.terrain.tileset))
      take_all(file->bytes, file->name);
    side_file(name, take_all);
  }

  /// Types that came with later patches. The tables are large, so they are read only for those.
  void read_installed_types() {
    for (const bool is_unit : {false, true}) {
      ObjectChanges& own = changes_of(is_unit ? 'u' : 'd');
      std::map<std::string, std::string> bases;
      for (const Placement& placed : is_unit ? map_.units : map_.doodads) {
        if (!map_.game_files->has_install() || stock_type(placed.type) != nullptr || placed.type == "sloc") continue;
        const auto changed = own.find(placed.type);
        const std::string base =
            changed != own.end() && !changed->second.base.empty() ? changed->second.base : placed.type;
        if (stock_type(base) == nullptr) bases.emplace(placed.type, base);
      }
      ObjectChanges installed;
      for (const auto& [letter, name] : kTypeTables) {
        if (bases.empty() || (letter == 'u') != is_unit) continue;
        if (const std::optional<GameFiles::File> file = map_.game_files->find_installed(name, map_.terrain.tileset))
          parse_slk_changes(as_text(file->bytes), letter, installed);
      }
      for (const auto& [id, base] : bases) {
        if (const auto found = installed.find(base); found != installed.end())
          own[id].fields.insert(found->second.fields.begin(), found->second.fields.end());
      }
    }
  }

  void read_textures() {
    std::vector imports{files_.map, files_.resources, files_.campaign};
    std::erase(imports, nullptr);
    GameFiles& finder = *(map_.game_files = std::make_unique<GameFiles>(imports, options_.game_data));
    list_textures();
    const char tileset = map_.terrain.tileset;
    for (GroundTexture& ground : map_.grounds) {
      if (std::optional<Image> atlas =
              ground.kind.picture.empty() ? std::nullopt : finder.picture(ground.kind.picture, tileset))
        ground.atlas = kept_small(std::move(*atlas));
    }
    // A cliff from another tileset gets the picture of the map's own, as in the game.
    for (CliffTexture& cliff : map_.cliffs) {
      if (std::optional<Image> picture = finder.picture("ReplaceableTextures/Cliff/" + cliff.kind.picture, tileset))
        cliff.picture = kept_small(std::move(*picture));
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

Map read_map(const fs::path& path, const OpenOptions& options) {
  const std::vector<std::string> choices = options.world.empty() ? maps_to_choose_in(path) : std::vector<std::string>();
  Warnings passed_over;
  for (const std::string& choice : choices) {
    std::optional<Map> map;
    warn_on_error(passed_over, [&] { map = MapReader(path, choice, options).read(); });
    if (!map) continue;
    passed_over.push_back(fmt::format("{}: has {} maps, and {} is shown; --world chooses another", path.string(),
                                      choices.size(), choice));
    map->warnings.insert(map->warnings.begin(), passed_over.begin(), passed_over.end());
    return std::move(*map);
  }
  return MapReader(path, options.world, options).read();
}

}  // namespace overland::warcraft
