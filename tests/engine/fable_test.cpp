#include "tests/fixtures/fable.h"

#include "engine/terrain/queries.h"
#include "engine/tools/diff/diff.h"
#include "engine/tools/inspect/check.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;

std::string field(const Source& source, glm::dvec2 at, const char* name) {
  return Value(source.cell_at(at))[name].to_text();
}

/// Three levels in an L, so that one corner of their box is empty.
const std::vector<LevPlacement> kPlacements{{"West", 3200, 736}, {"East", 3264, 736}, {"North", 3200, 768}};
Files three_levels() {
  Files files;
  for (const auto& [name, x, y] : kPlacements)
    files["FinalAlbion\\" + name + ".lev"] = lev_file(vale_level({x, y}, {64, 32}, false));
  return files;
}

}  // namespace

TEST_CASE("a level that is not square, of version 8, with strengths of 256 and sound rows from the north") {
  const TempFolder temp;
  LevLevel level{.width = 64, .version = 8, .themes = {{2, "SNOW_ROCK_01"}, {3, "GROUND_GRASS"}, {4, "UNUSED"}}};
  level.point = [](int x, int y) {
    return LevPoint{x + 100.0 * y,
                    {2, x == 9 ? 0 : 3, x == 7 ? 2 : 4},
                    {x == 9 ? 255 : 100, x == 9   ? 1
                                         : x == 7 ? 50
                                                  : 155}};
  };
  level.sound = [](int column, int row) { return row == 0 && column == 15 ? 2 : 0; };
  const auto source = open(temp.write("a.lev", lev_file(level)));
  CHECK(height_at(*source, {60, 3}) == 360);
  CHECK(field(*source, {9, 1}, "themes") == "[SNOW_ROCK_01, \"\", UNUSED]");
  CHECK(field(*source, {9, 1}, "strengths") == "[255, 1, 0]");
  CHECK(field(*source, {7, 1}, "strengths") == "[100, 50, 105]");
  CHECK(field(*source, {61, 30}, "sound") == "SOUND_THEME_WIND");
  CHECK(field(*source, {64, 32}, "sound") == "SOUND_THEME_WIND");
  CHECK(field(*source, {61, 1}, "sound") == "none");
  const Value details = source->summarise().details;
  CHECK(details["themes"].to_text() == "[GROUND_GRASS, SNOW_ROCK_01]");
  CHECK(details["nav_sections"].to_text() == "[]");
  CHECK(check_world(*source).count("nameless_theme") == 1);
}

TEST_CASE("water stands at the depth that the themes' names and strengths give") {
  const TempFolder temp;
  LevLevel level{
      .themes = {{2, "GROUND_SAND"}, {3, "SEA_OAKVALE_3"}, {4, "WATER_BWLAKE_16"}, {5, "WATER_GREYCLIFF_ET"}}};
  level.point = [](int x, int) { return LevPoint{1, {3, 4, x < 16 ? 5 : 2}, {x < 16 ? 85 : 0, x < 16 ? 51 : 0}}; };
  const auto source = open(temp.write("a.lev", lev_file(level)));
  CHECK(field(*source, {3, 3}, "water_depth") == "4.2");
  const Image picture = shoot_from_above(*source, source->world().layout.extent(), {32, 32}).picture;
  CHECK(strongest_channel(picture(5, 16)) == 'b');
  CHECK(strongest_channel(picture(27, 16)) == 'r');
}

TEST_CASE("a world opens from an install, an archive of either kind or loose levels, without a crack") {
  const TempFolder temp;
  std::filesystem::path path = temp.write("Data/Levels/FinalAlbion.wld", wld_text(kPlacements));
  SUBCASE("the install") {
    temp.write("Data/Levels/finalalbion.WAD", wad_file(three_levels()));
    path = temp.path();
  }
  SUBCASE("the archive of another packer") {
    path = temp.write("Data/Levels/FinalAlbion.wad", wad_file(three_levels(), true));
  }
  SUBCASE("loose levels beside an emptied archive") {
    temp.write("Data/Levels/FinalAlbion.wad", "");
    for (const auto& [name, bytes] : three_levels()) temp.write("Data/Levels/finalalbion/" + name.substr(12), bytes);
  }
  const auto source = open(path);
  CHECK(source->world().warnings.empty());
  CHECK(source->world().places.size() == 4);
  CHECK(source->world().places[0].position == glm::dvec2(3264, 752));
  CHECK(field(*source, {3264, 740}, "level") == "East");
  CHECK(!height_at(*source, {3300, 790}));
  // West's far corner is a copy; the levels around it have the real height.
  CHECK(height_at(*source, {3264, 768}).value() ==
        doctest::Approx(vale_level({3264, 768}, {32, 32}, false).point(0, 0).height));
  CHECK(check_world(*source).total() == 0);
  CHECK(shoot_from_above(*source, source->world().layout.extent(), {512, 256}, {.props = false}).sky_pixels() ==
        256 * 128);
  CHECK(
      shoot(*source, {.pose = {{3252, 756, height_at(*source, {3252, 756}).value() + 7}, 45, -80}, .size = {200, 200}})
          .sky_pixels() == 0);
}

TEST_CASE("a missing or broken level is a warning, and a step between levels a seam") {
  const TempFolder temp;
  Files files = three_levels();
  files["FinalAlbion\\East.lev"] = lev_file({.width = 64});
  files["FinalAlbion\\Cut.lev"] =
      Bytes(files["FinalAlbion\\West.lev"].begin(), files["FinalAlbion\\West.lev"].begin() + 70'000);
  std::vector<LevPlacement> placements = kPlacements;
  placements.insert(placements.end(), {{"Gone", 0, 0}, {"Cut", 64, 0}, {"..\\..\\Outside", 128, 0}});
  temp.write("Outside.lev", lev_file({}));
  temp.write("w/a.wad", wad_file(files));
  temp.write("w/FinalAlbion/keep", "");
  const auto source = open(temp.write("w/a.wld", wld_text(placements)));
  const Warnings& warnings = source->world().warnings;
  REQUIRE(warnings.size() == 3);
  CHECK(has(warnings[0], "Gone.lev is missing"));
  CHECK(has(warnings[1], "Cut.lev: has 70,000 bytes, too few"));
  const Findings findings = check_world(*source);
  REQUIRE(findings.count("height_seam") == 1);
  CHECK(has(findings.kinds()[0].worst[0].message, "West and East differ"));
  CHECK(has(findings.kinds()[0].worst[0].message, "at 32 points"));
}

TEST_CASE("check finds links that dangle or go one way") {
  const TempFolder temp;
  LevSection section = navigation_for(96, 32, 1, [](int, int, int) { return 1; });
  section.nodes[0].neighbours = {77};
  const Findings findings = check_world(*open(temp.write("a.lev", lev_file({.width = 96, .sections = {section}}))));
  CHECK(findings.count("dangling_link") == 1);
  CHECK(findings.count("one_way_link") == 1);
}

TEST_CASE("the default section is NULL wherever it stands, and section and layer can be chosen") {
  const TempFolder temp;
  LevLevel level{
      .sections = {navigation_for(32, 32, 1, [](int, int, int) { return 2; }),
                   navigation_for(32, 32, 2, [](int layer, int x, int) { return x < 16 ? 0 : 3 - 2 * layer; })}};
  level.sections[0].name = "QUEST";
  const auto path = temp.write("a.lev", lev_file(level));
  const auto opened = [&](const char* section, int layer) {
    OpenOptions options;
    options.nav_section = section;
    options.nav_layer = layer;
    return open(path, options);
  };
  const auto node = [&](const char* section, int layer) {
    return Value(opened(section, layer)->cell_at({20, 20}))["navigation"];
  };
  CHECK(node("", 0)["object_uids"].to_text() == "[18446741874686299266]");
  CHECK(number(node("", 1)["cost"]) == 64);
  CHECK(number(node("quest", 0)["cost"]) == 0);
  CHECK(has(error_of([&] { opened("Other", 0); }), "it has: NULL, QUEST"));

  const Image picture = shoot_from_above(*opened("", 0), {{0, 0}, {32, 32}}, {128, 128}, {.view = "nav-cost"}).picture;
  CHECK(picture(20, 40).g < 70);    // blocked
  CHECK(picture(110, 50).r > 180);  // a door
  CHECK(std::any_of(picture.values().begin(), picture.values().end(),
                    [](Rgba pixel) { return pixel == rgb(0xFFFFFF); }));  // a link
}

TEST_CASE("the sample level is sound") {
  const auto source = open(sample("MillVale.lev"));
  CHECK(items(Value(source->summarise().details)["nav_sections"]).size() == 2);
  CHECK(check_world(*source).total() == 0);
}

TEST_CASE("diff sees a change of navigation alone, but not nodes that were only numbered anew") {
  const TempFolder temp;
  const auto level = [&](const char* name, int door_at, int first_id) {
    LevSection section = navigation_for(32, 32, 1, [=](int, int x, int) { return x / 8 == door_at ? 3 : 1; });
    const auto renumber = [=](int& id) { id += id != 0 ? first_id : 0; };
    for (LevNode& node : section.nodes) {
      renumber(node.id);
      std::for_each(node.children.begin(), node.children.end(), renumber);
      std::for_each(node.neighbours.begin(), node.neighbours.end(), renumber);
    }
    return open(temp.write(name, lev_file({.sections = {section}})));
  };
  CHECK(diff_worlds(*level("a.lev", 1, 0), *level("b.lev", 1, 100)).empty());
  const std::vector<Difference> differences = diff_worlds(*level("c.lev", 1, 0), *level("d.lev", 2, 0));
  REQUIRE(differences.size() == 1);
  CHECK(differences[0].aspects == std::vector<std::string>{"navigation"});
}

}  // namespace overland::testing
