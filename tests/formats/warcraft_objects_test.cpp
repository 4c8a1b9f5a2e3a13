#include "tests/fixtures/warcraft_objects.h"

#include "engine/tools/json.h"
#include "formats/input_file.h"
#include "formats/text/text.h"
#include "formats/warcraft/lni.h"
#include "formats/warcraft/mdx.h"
#include "formats/warcraft/placements.h"
#include "formats/warcraft/regions.h"
#include "tests/support/testing.h"

namespace overland::testing {
using namespace fixtures;
using namespace warcraft;
namespace {

using Setting = TypeChanges::Setting;

void check_totals(const Mdx& mdx, bool only_shown, const Value& expected) {
  size_t geosets = 0;
  size_t vertices = 0;
  size_t triangles = 0;
  std::array low{1e9F, 1e9F, 1e9F};
  std::array high{-1e9F, -1e9F, -1e9F};
  for (const MdxGeoset& geoset : mdx.geosets) {
    if (only_shown && !geoset.is_shown()) continue;
    ++geosets;
    vertices += geoset.positions.size();
    triangles += geoset.indices.size() / 3;
    for (size_t i = 0; i < 3 * geoset.positions.size(); ++i) {
      low.at(i % 3) = std::min(low.at(i % 3), geoset.positions[i / 3][i % 3]);
      high.at(i % 3) = std::max(high.at(i % 3), geoset.positions[i / 3][i % 3]);
    }
  }
  CHECK(Value(Value::List{geosets, vertices, triangles}).to_text() ==
        Value(Value::List{expected["geosets"], expected["vertices"], expected["triangles"]}).to_text());
  for (size_t axis = 0; axis < 3 && geosets > 0; ++axis) {
    CHECK(std::abs(low.at(axis) - number(items(expected["min"]).at(axis))) < 0.002);
    CHECK(std::abs(high.at(axis) - number(items(expected["max"]).at(axis))) < 0.002);
  }
}

}  // namespace

TEST_CASE("doodads are read in every version, with or without skins, and with a byte to spare") {
  for (const int version : {6, 7, 8, 13}) {
    for (const bool skins : {false, true}) {
      Bytes file = doo_file(version, skins, {{"LTlt", 1, 2}, {"B000", 3, 4, 1.5, 90, 0, 0, -1000}});
      file.resize(file.size() + (skins ? 1 : 0), '\n');
      const Placement doodad = decode_doodads(file, "d", false).at(1);
      CHECK(doodad.type == "B000");
      CHECK(doodad.skin == "B000");
      CHECK(doodad.scale[1] == 1.5F);
      CHECK(doodad.angle == doctest::Approx(1.5708));
      CHECK(doodad.life == 100);
      CHECK(doodad.serial == 1);
      CHECK(doodad.has_fixed_height == (version > 6));
    }
  }
}

TEST_CASE("units are read in every subversion") {
  for (const auto& [version, subversion] : {std::pair(6, 7), {7, 7}, {7, 9}, {7, 10}, {8, 9}, {8, 11}, {13, 11}}) {
    for (const bool skins : {false, true}) {
      const Placement unit =
          decode_units(units_file(version, subversion, skins, {{"Hamg"}, {"ngol", 5, 6, 1, 270, 15, 900}}), "u", !skins)
              .at(1);
      CHECK(unit.type == "ngol");
      CHECK(unit.position[1] == 6);
      CHECK(unit.owner == 15);
      CHECK(unit.gold == 900);
    }
  }
}

TEST_CASE("regions have their edges in the scripts' order, and cameras their names in either layout") {
  for (const int version : {5, 7}) {
    const warcraft::Region region = decode_regions(w3r_file(version, {{"A"}, {"Middle", 100, 20, 10}}), "r").at(1);
    CHECK((std::array{region.left, region.bottom, region.right, region.top} == std::array<float, 4>{95, 15, 105, 25}));
    CHECK(region.name == "Middle");
    CHECK((region.colour == rgb(0x8080FF)));
  }
  for (const auto& [version, local_angles] : {std::pair(0, false), {0, true}, {3, true}}) {
    for (const bool expected : {false, true}) {
      const MapCamera camera =
          decode_cameras(w3c_file(version, local_angles, {{"A long first name"}, {"Opening shot", 7}}), "c", expected)
              .at(1);
      CHECK(camera.name == "Opening shot");
      CHECK(camera.target_x == 7);
      CHECK(camera.distance == 1650);
    }
  }
}

TEST_CASE("a later file of changes lies over an earlier one, in every version") {
  for (const int version : {1, 2, 3}) {
    const bool variations = version == 2;
    ObjectChanges changes;
    decode_object_changes(
        changes_file(version, variations,
                     {{"LTlt", "B000", {{"bnam", "Old"}, {"bvar", 3}}}, {"ATtr", "", {{"bhps", 0.5}}}}),
        "a", variations, changes);
    decode_object_changes(changes_file(3, false, {{"LTlt", "B000", {{"bnam", "New"}}}}), "skin", false, changes);
    CHECK(changes.at("B000").base == "LTlt");
    CHECK((changes.at("B000").fields.at({"bnam", 0}) == Setting("New")));
    CHECK((changes.at("B000").fields.at({"bvar", 0}) == Setting(3.0)));
    CHECK((changes.at("ATtr").fields.at({"bhps", 0}) == Setting(0.5)));
  }
}

TEST_CASE("a beta's map info gives its name and start locations") {
  MapInfo info;
  decode_map_info(w3i_file(10, "Beta", {{"Red", -512, 256}, {"Blue", 640, 128}}), "i", info);
  CHECK(info.name == "Beta");
  REQUIRE(info.players.size() == 2);
  CHECK(info.players[1].start_x == 640);
}

TEST_CASE("w3x2lni's tables are read with Chinese keys, long texts, lists and Windows line ends") {
  MapInfo info;
  parse_lni_info(
      "\xEF\xBB\xBF[地图]\r\n地图名称 = \"湖\"\r\n地图描述 = [=[\r\n[玩家9]\r\n作者名字 = x]=]\r\n[玩家2]\r\n出生点 = "
      "{-1.5, 2}\r\n",
      info);
  CHECK(info.name == "湖");
  CHECK(info.author.empty());
  REQUIRE(info.players.size() == 1);
  CHECK(info.players[0].number == 1);
  CHECK(info.players[0].start_x == -1.5F);
  ObjectChanges changes;
  parse_lni_changes("[D000]\n_parent = \"LRrk\"\n-- a = b\nfile = \"art\\\\a.mdl\"\nvertR = {\n10,\n20,\n}\n", 'd',
                    changes);
  CHECK(changes.at("D000").base == "LRrk");
  CHECK((changes.at("D000").fields.at({"dfil", 0}) == Setting("art\\a.mdl")));
  CHECK((changes.at("D000").fields.at({"dvr1", 2}) == Setting(20.0)));
}

TEST_CASE("a model shows what its stand sequence shows, at its finest level, in every version") {
  for (const int version : {800, 900, 1000, 1100, 1200}) {
    const Mdx mdx = decode_mdx(
        mdx_file(version,
                 {{.hidden_in_stand = true}, {.z = 7, .texture = "a.blp", .filter = 1}, {.level_of_detail = 1}}),
        "m");
    CHECK(!mdx.geosets.at(0).is_shown());
    CHECK(mdx.geosets.at(1).is_shown());
    CHECK(mdx.geosets.at(2).is_shown() == (version == 800));
    CHECK(mdx.geosets[1].positions.at(2)[2] == 7);
    CHECK(mdx.geosets[1].uvs.at(1)[0] == 1);
    CHECK(mdx.geosets[1].layers.at(0).filter == MdxLayer::Filter::kCutOut);
    CHECK(mdx.textures.at(mdx.geosets[1].layers[0].texture).path == "a.blp");
  }
  CHECK(error_of([] { decode_mdx(mdx_file(1900, {}), "m.mdx"); }) == "m.mdx: is version 1900; 800 to 1800 are known");
}

REAL_FILES_CASE("real models have the expected counts and bounds") {
  const std::filesystem::path folder = corpus("warcraft-objects/models");
  const Value all = parse_json(as_text(read_file(folder / "expected_models.json")), "expected");
  CHECK(all.get_if<Record>()->size() == 8);
  for (const Field& model : *all.get_if<Record>()) {
    CAPTURE(model.name);
    const Mdx mdx = decode_mdx(read_file(folder / model.name), model.name);
    check_totals(mdx, false, model.value["all"]);
    check_totals(mdx, true, model.value["shown_in_stand"]);
  }
}

TEST_CASE("text is read in the code page that is in force, and doubted where none is") {
  {
    const TextEncoding chinese(936);
    CHECK(to_utf8("\xB2\xE2\xCA\xD4") == "测试");
    CHECK(to_utf8("测试") == "测试");
    const TextEncoding russian(1251);
    CHECK(decode_text_file("\xEA\xE0\xF0\xF2\xE0\r\n") == "карта\n");
  }
  const TextEncoding unstated(TextEncoding::kUnstated);
  CHECK(to_utf8("Gr\xFC\xDF"
                "e") == "Grüße");
  CHECK(!unstated.has_doubts());
  to_utf8("\xEA\xE0\xF0\xF2\xE0");
  CHECK(unstated.has_doubts());
}

}  // namespace overland::testing
