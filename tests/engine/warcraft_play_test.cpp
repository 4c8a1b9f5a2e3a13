#include <algorithm>
#include <cmath>

#include "engine/sources/installs.h"
#include "engine/sources/warcraft/map.h"
#include "engine/terrain/reviewer.h"
#include "engine/tools/inspect/check.h"
#include "engine/tools/inspect/object_list.h"
#include "engine/tools/inspect/route.h"
#include "formats/folder.h"
#include "formats/image/picture.h"
#include "formats/text/text.h"
#include "formats/warcraft/script.h"
#include "tests/fixtures/casc.h"
#include "tests/fixtures/warcraft_objects.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;

Bytes bytes_of(std::string_view text) { return {text.begin(), text.end()}; }

OpenOptions with_game_data(const std::filesystem::path& folder) {
  OpenOptions options;
  options.game_data = folder;
  return options;
}

/// 48 tiles square, from 0,0.
struct PlayMap {
  W3Terrain terrain{.points = {49, 49}};
  std::vector<W3Thing> doodads{};
  std::vector<W3Thing> units{{"sloc", 1024, 3072},
                             {"sloc", 5120, 3072, 1, 270, 1},
                             {"ngol", 1024, 3840, 1, 270, 15},
                             {"ngol", 5120, 3840, 1, 270, 15}};
  Files others{};

  void add_wall(const char* type, double gap_from = 0, double gap_to = 0) {
    for (int y = 32; y < 6144; y += 64) {
      if (y < gap_from || y > gap_to) doodads.push_back({type, 3104, static_cast<double>(y)});
    }
  }
  [[nodiscard]] std::unique_ptr<Source> opened(const OpenOptions& options = {}) const {
    Files files = others;
    files.insert({{"war3map.w3e", w3e_file(terrain)}, {"war3map.doo", doo_file(8, false, doodads)}});
    if (!units.empty()) files["war3mapUnits.doo"] = units_file(8, 11, false, units);
    const TempFolder temp;
    return open(temp.write("map.w3x", mpq_file(files, true)), options);
  }
  [[nodiscard]] std::string faults() const {
    std::vector<std::string> kinds;
    const Findings findings = check_world(*opened());
    for (const Findings::Kind& kind : findings.kinds()) kinds.insert(kinds.end(), kind.count, kind.name);
    return joined(kinds);
  }
};

TEST_CASE("a CASC install gives the classic layer, its own tables and aliases, and says which step failed") {
  const Bytes picture = encode_tga(Image(32, 32, rgb(0xC00000)));
  const std::string table =
      "C;Y1;X1;K\"tileID\"\nC;X2;K\"dir\"\nC;X3;K\"file\"\nC;Y2;X1;K\"Lnew\"\nC;X2;K\"Made\"\nC;X3;K\"Old\"\n";
  const TempFolder temp;
  PlayMap map{.terrain = {.points = {49, 49}, .grounds = {"Ldrt", "Lnew", "Lgrs"}},
              .doodads = {{"LTlt", 500, 500}, {"Bnew", 900, 900}}};
  for (const std::string root : {"war3.w3mod:", "war3.mpq:"}) {
    CAPTURE(root);
    const Files install = casc_install(
        {{root + "terrainart/lordaeronsummer/lords_dirt.tga", picture},
         {root + "_hd.w3mod:terrainart/lordaeronsummer/lords_dirt_diffuse.tga",
          encode_tga(Image(32, 32, rgb(0x0000C0)))},
         {root + "terrainart/lordaeronsummer/lords_grass.tga", picture},
         {root + "terrainart/terrain.slk", bytes_of(table)},
         {root + "filealiases.json", bytes_of(R"([{"src": "Made/Old.blp", "dest": "Made/New.blp"}])")},
         {root + "made/new.tga", picture},
         {root + "units/destructabledata.slk",
          bytes_of("C;Y1;X1;K\"DestructableID\"\nC;X2;K\"file\"\nC;Y2;X1;K\"Bnew\"\nC;X2;K\"made\\late\"\n")},
         {root + "made/late.mdx", mdx_file(1800, {{}})},
         {root + (root == "war3.mpq:" ? "l.mpq:" : "_tilesets/l.w3mod:") +
              "doodads/terrain/lordaerontree/lordaerontree0.mdx",
          mdx_file(1800, {{}})}},
        {root + "terrainart/lordaeronsummer/lords_grass.tga"});
    const std::filesystem::path folder =
        temp.write_all(root.substr(0, 7) + "/drive_c/Program Files (x86)/Warcraft III", install);
    const auto source = map.opened(with_game_data(folder / "Data"));
    CHECK(Value(source->summarise().details)["textures_found"].to_text() == "2");
    CHECK(strongest_channel(shoot_from_above(*source, {{2000, 2000}, {2100, 2100}}, {8, 8}).picture(4, 4)) == 'r');
    for (const PlacedObject& object : source->objects()->objects_in({{0, 0}, {1000, 1000}}, 0))
      CHECK(DrawnAs(*source->objects())(object) == "model");
    CHECK(source->world().warnings.empty());

    for (const auto& [lost, message] : {std::pair("Data/data/data.001", "lacks data.001, which an index names"),
                                        {"Data/config", "the build configuration"}}) {
      remove_all(folder / lost);
      const auto without = map.opened(with_game_data(folder));
      CHECK(has(joined(without->world().warnings), message));
      CHECK(Value(without->summarise().details)["textures_found"].to_text() == "0");
    }
  }
  temp.write_all("other/drive_c/Warcraft III", casc_install({{"a", {1}}}, {}, "wow"));
  CHECK(find_installs({.installs = {}, .libraries = {}, .steam = {}, .prefixes = {temp.path()}}, {}).size() == 2);
}

TEST_CASE("a script gives the units that stand there at the start, in each way of writing them") {
  const std::string jass =
      "globals\rplayer q=Player(PLAYER_NEUTRAL_AGGRESSIVE)\rendglobals\r"
      "function later takes nothing returns nothing\rcall CreateUnit(Player(0),'hkni',1,1,0)\rendfunction\r"
      "function x takes nothing returns nothing\rlocal player p=Player($F)\rset "
      "u=CreateUnit(p,$6E676F6C,-10.,.5,270.)\r"
      "call SetResourceAmount(u,9000)\r// call CreateUnit(p,'hpea',1,1,0)\rset p=Player(1)\r"
      "call CreateUnit(q,1852794738,(-5),6,0)\rcall CreateUnit(p,'hpea',x,1,0)\rset "
      "gg_rct_The_Pit=Rect(0,0,64,32)\rendfunction\r"
      "function main takes nothing returns nothing\rcall TimerStart(t,1,false,function later)\rcall "
      "ExecuteFunc(\"x\")\rendfunction";
  const std::string lua =
      "function x()\nlocal p = Player(PLAYER_NEUTRAL_PASSIVE)\nif a then for i = 1, 2 do end end\n"
      "u = BlzCreateUnitWithSkin(p, FourCC(\"ngol\"), -10.0, 0.5, 270.000, FourCC(\"ngol\"))\nSetResourceAmount(u, "
      "9000)\n"
      "T(function() CreateUnit(p, FourCC('hkni'), 1, 1, 0) end) --[[ CreateUnit(p, FourCC('hpea'), 1, 1, 0)\n]]\n"
      "CreateUnit(Player(12), 0x6E6F6772, -5, 6, 0) gg_rct_The_Pit = Rect(0, 0, 64, 32)\nend\nfunction main() x() x() "
      "end";
  for (const bool is_lua : {false, true}) {
    const warcraft::ScriptSetUp found = warcraft::read_script(is_lua ? lua : jass, "f", is_lua, 12);
    REQUIRE(found.units.size() == 2);
    CHECK((found.units[0].type == "ngol" && found.units[0].gold == 9000 && found.units[0].owner == 15));
    CHECK((found.units[0].position == std::array{-10.0F, 0.5F, 0.0F}));
    CHECK((found.units[1].type == "nogr" && found.units[1].owner == 12 && found.units[1].position[0] == -5));
    CHECK(found.regions.at(0).name == "The Pit");
  }
  PlayMap map{.units = {}};
  CHECK(has(joined(map.opened()->world().warnings), "its units are missing"));
  map.others["scripts\\war3map.j"] = bytes_of(jass);
  CHECK(Value(map.opened()->summarise().details)["units_from_script"].to_text() == "2");
  CHECK(map.opened()->world().warnings.empty());
}

TEST_CASE("trees, buildings and imported pathing pictures block the way, and a bridge opens it") {
  PlayMap map{.doodads = {{"LTlt", 512, 512}, {"B000", 1024, 512, 1, 0}}};
  Image picture(4, 2, rgb(0x000000));
  picture(3, 0) = rgb(0xFF0000);
  map.others = {{"war3map.w3b", changes_file(2, false, {{"LTlt", "B000", {{"bptx", "own.tga"}}}})},
                {"own.tga", encode_tga(picture)}};
  for (int i = 0; i < 49 * 3; ++i)
    map.terrain.points(23 + i % 3, i / 3) = {.ground = -200, .water_level = 60, .water = true};
  const auto passable = [&](glm::dvec2 at) { return Value(map.opened()->cell_at(at))["passable"].to_text(); };
  CHECK(passable({570, 570}) == "{walk: no, fly: yes, build: no}");
  CHECK(passable({580, 570}) == "{walk: yes, fly: yes, build: yes}");
  CHECK(has(passable({1024, 3840}), "walk: no"));
  // A quarter turn anticlockwise takes its north-east pixel to the north-west.
  CHECK(has(passable({1008, 560}), "walk: no"));
  CHECK(has(passable({1040, 560}), "walk: yes"));
  CHECK(!find_route(*map.opened(), {2000, 1024}, {4000, 1024}).walk);
  CHECK(find_route(*map.opened(), {2000, 3840}, {1100, 3840}, {}, true).walk.value_or(Walk()).length ==
        doctest::Approx(704).epsilon(0.01));
  CHECK(map.faults().empty());  // two islands
  map.doodads.push_back({"LT02", 3072, 1024});
  CHECK(find_route(*map.opened(), {2000, 1024}, {4000, 1024}).walk.value_or(Walk()).length == doctest::Approx(2000));
}

TEST_CASE("check finds what cannot be reached and a narrow gap, but not what lies behind trees") {
  const auto with_wall = [](const char* type, double gap_from, double gap_to) {
    PlayMap map;
    map.add_wall(type, gap_from, gap_to);
    return map.faults();
  };
  CHECK(with_wall("LTlt", 0, 0).empty());
  CHECK(with_wall("YTpb", 0, 0) == "unreachable_start, unreachable_start");
  CHECK(with_wall("YTpb", 3008, 3072) == "narrow_gap");
  CHECK(with_wall("YTpb", 3008, 3136).empty());
  PlayMap map;
  map.units.push_back({"ngol", 1024, 1024, 1, 270, 15});
  for (int i = 0; i < 81; ++i) map.terrain.points(4 + i % 9, 4 + i / 9).layer = 3;
  CHECK(map.faults() == "unreachable_mine");
  map.units.push_back({"ngol", 5120, 1024, 1, 270, 15});
  for (int i = 0; i < 81; ++i) map.terrain.points(36 + i % 9, 4 + i / 9).layer = 3;
  CHECK(map.faults().empty());
}

TEST_CASE("the report has walks and camps, and says how mirrored sides differ") {
  PlayMap map;
  map.units.insert(map.units.end(),
                   {{"nogr", 2000, 1000, 1, 270, 12, 0, {}, "YiI2"}, {"nogr", 4144, 1000, 1, 270, 12, 0, {}, "YiI2"}});
  std::vector<ReportTable> tables = map.opened()->reviewer()->tables();
  REQUIRE(tables.size() == 4);
  REQUIRE(tables[0].rows.size() == 4);
  CHECK(number(Value(tables[0].rows[0].cells)["walk"]) == doctest::Approx(768 - 256 - 16).epsilon(0.01));
  CHECK(number(Value(tables[0].rows[1].cells)["walk"]) == 4096);
  CHECK(has(Value(tables[1].rows.at(0).cells).to_text(), "creeps: Ogre Warrior, drops: level 2 permanent"));
  CHECK(Value(tables[2].rows.at(0).cells)["by"].to_text() == "a reflection");
  CHECK(tables[3].rows.empty());

  map.units[3].gold = 9000;
  map.units[5].drop = "YkI1";
  map.doodads = {{"LTlt", 5056, 3328}, {"LTlt", 5184, 3328}};
  std::vector<std::string> differences;
  tables = map.opened()->reviewer()->tables();
  for (const ReportRow& row : tables[3].rows) differences.push_back(row.cells[0].value.to_text());
  CHECK(joined(differences, "; ") ==
        "Gold Mine: gold; Camp: drops; Walk to mine (Gold Mine): Player 1 against Player 2");
}

TEST_CASE("a doodad has its type's default scale, limits and roll") {
  PlayMap map{.doodads = {{"D000", 512, 512, 5}}};
  map.others = {
      {"war3map.w3d",
       changes_file(2, true, {{"LRrk", "D000", {{"dfil", "a.mdl"}, {"ddes", 3.0}, {"dmas", 2.0}, {"dmar", -1.5708}}}})},
      {"a.mdx", mdx_file(800, {{}})}};
  const auto source = map.opened();
  const PlacedObject object = source->objects()->objects_in({{0, 0}, {600, 600}}, 0).at(0);
  CHECK(object.scale.x == 6);
  for (const ModelVertex& vertex : source->objects()->model(object.model)->meshes.at(0).vertices)
    CHECK(std::abs(vertex.position.y + 100) < 0.1);
}

TEST_CASE("the game view has the map's fog and the game's blue night") {
  PlayMap map;
  map.others = {
      {"war3map.j",
       bytes_of("function main takes nothing returns nothing\ncall SetTerrainFogEx(0,1000,2000,0,1,0,0)\nendfunction")},
      {"TerrainArt\\LordaeronSummer\\Lords_Dirt.tga", encode_tga(Image(32, 32, rgb(0x808080)))}};
  OpenOptions options;
  options.others["game-view"] = 1.0;
  const auto source = map.opened(options);
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    const auto seen = [&](const Source& world, double height, double hour) {
      return shoot(world, {.pose = {{3000, 1500, height}, 0, -89}, .size = {16, 16}, .fov = 20},
                   {.quality = quality, .hour = hour})
          .picture(8, 8);
    };
    CHECK((seen(*source, 2500, 12).r > 200 && seen(*source, 2500, 12).g < 10));
    CHECK(seen(*map.opened(), 2500, 12).g > 80);
    // Grey ground shows half of what white does: 246,246,253 and 80,136,204.
    CHECK(std::abs(seen(*source, 900, 12).g - 123) < 6);
    CHECK((std::abs(seen(*source, 900, 0).r - 40) < 6 && std::abs(seen(*source, 900, 0).b - 102) < 6));
  }
}

REAL_FILES_CASE("the units in real maps' scripts are those of their unit files, and melee maps raise no alarm") {
  size_t compared = 0;
  std::vector<std::string> only_in_scripts;
  for (const std::filesystem::path& path : list_folder(corpus("warcraft"))) {
    if (!has_any_extension(path, {".w3x", ".w3m"})) continue;
    CAPTURE(path);
    const warcraft::Map map = warcraft::read_map(path, {});
    const Findings findings = check_world(*open(path));
    for (const char* kind : {"unreachable_start", "unreachable_mine", "unreachable_shop", "narrow_gap"})
      CHECK(findings.count(kind) == 0);
    const auto script = map.game_files->find({"war3map.j", "scripts/war3map.j", "war3map.lua"}, 'L');
    if (!script || map.units.empty() || map.units.back().is_from_script) continue;
    const std::vector<warcraft::Placement> units =
        warcraft::read_script(as_text(script->bytes), "f", script->name.ends_with("lua"),
                              map.info.editor_build >= 6060 ? 24 : 12)
            .units;
    for (const warcraft::Placement& unit : units) {
      const auto is_it = [&](const warcraft::Placement& stored) {
        return stored.type == unit.type &&
               std::hypot(stored.position[0] - unit.position[0], stored.position[1] - unit.position[1]) < 0.15 &&
               (unit.type != "ngol" || stored.gold == unit.gold) &&
               (stored.owner == unit.owner || unit.owner % 12 == 3);
      };
      if (std::none_of(map.units.begin(), map.units.end(), is_it))
        only_in_scripts.push_back(path.stem().string() + " " + unit.type);
    }
    CHECK(std::ssize(units) >= std::count_if(map.units.begin(), map.units.end(), [](const warcraft::Placement& stored) {
            return stored.type != "sloc" && !stored.type.ends_with("DNR");
          }));
    compared += units.size();
  }
  CHECK(compared > 4000);
  // Its script does create them, and its unit file is out of date.
  CHECK(joined(only_in_scripts) == "optimised_w3x2lni hfoo, optimised_w3x2lni hfoo");
}

}  // namespace
}  // namespace overland::testing
