#include "tests/fixtures/tes.h"

#include "engine/art/named_looks.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/diff/diff.h"
#include "engine/tools/inspect/check.h"
#include "formats/text/text.h"
#include "tests/fixtures/pictures.h"
#include "tests/fixtures/tes_archives.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;
using Paths = std::vector<std::filesystem::path>;

TesPlugin with_cells(std::vector<TesCell> cells, std::vector<std::string> masters = {}) {
  return {.masters = std::move(masters), .worlds = {{.cells = std::move(cells)}}};
}
glm::dvec2 middle(int x, int y) { return (glm::dvec2(x, y) + 0.5) * 4096.0; }
std::string detail(const Source& source, const char* name) { return Value(source.summarise().details)[name].to_text(); }

const Finding& only(const Findings& findings, std::string_view kind) {
  REQUIRE(findings.count(kind) == 1);
  return std::find_if(findings.kinds().begin(), findings.kinds().end(),
                      [&](const Findings::Kind& each) { return each.name == kind; })
      ->worst[0];
}

}  // namespace

TEST_CASE("a load order") {
  const TempFolder temp;
  TesPlugin master = with_cells({{.x = 0, .land = flat_land(10), .id = 0x100},
                                 {.x = 1, .land = flat_land(10), .id = 0x101},
                                 {.x = -1, .land = flat_land(10), .id = 0x102}});
  master.is_master = true;
  temp.write("Data/Base.esm", plugin_file(master));
  temp.write("Data/Other.esm", plugin_file({.is_master = true}));
  const auto mod_a = temp.write("Data/A.esp", plugin_file(with_cells({{.x = 0, .land = flat_land(20)}}, {"base.ESM"})));
  // Here the master is second in the list, so the same worldspace has another stored id.
  TesPlugin second = with_cells({{.x = 1, .land = flat_land(33)}, {.x = 0, .id = 0x01000100, .water = 900}},
                                {"Other.esm", "Base.esm"});
  second.worlds[0].id = 0x0100003C;
  const auto mod_b = temp.write("Data/B.esp", plugin_file(second));

  SUBCASE("picks up masters, and the last land of a cell wins whatever its id") {
    const auto source = open_world(Paths{mod_a, mod_b});
    CHECK(detail(*source, "plugins") == "[Base.esm, A.esp, Other.esm, B.esp]");
    CHECK(height_at(*source, middle(-1, 0)) == 80);
    CHECK(height_at(*source, middle(1, 0)) == 264);
    const Value cell = source->cell_at(middle(0, 0));
    CHECK(cell["plugin"].to_text() == "A.esp");
    CHECK(cell["overrides"].to_text() == "[Base.esm]");
    CHECK(number(cell["water_height"]) == 900);
  }
  SUBCASE("has a seam between two mods, with its size, place and both plugins") {
    const auto source = open_world(Paths{mod_a, mod_b});
    const Findings findings = check_world(*source);
    REQUIRE(findings.count("height_seam") == 2);
    const Finding& seam = findings.kinds()[0].worst[0];
    CHECK(Value(seam.details).to_text() ==
          "{size: 104, vertices: 33, cells: [[0, 0], [1, 0]], plugins: [A.esp, B.esp]}");
    CHECK(seam.at.x == 4096);
    CHECK(height_at(*source, {4095, 100}) == 160);
  }
  SUBCASE("can come from plugins.txt, where masters go first and unstarred plugins are off") {
    const auto list = temp.write("profile/plugins.txt", "*a.esp\r\nB.esp\r\n*Other.esm\r\n*Gone.esp\r\n");
    const auto source = open_world(Paths{list, temp.path()});
    CHECK(detail(*source, "plugins") == "[Other.esm, Base.esm, A.esp]");
    CHECK(has(source->world().warnings.at(0), "lists Gone.esp"));
    CHECK(has(error_of([&] { open(list); }), "give their Data folder"));
  }
  SUBCASE("opens without its masters, with a warning") {
    remove(temp / "Data/Base.esm");
    const auto source = open(mod_a);
    CHECK(has(source->world().warnings.at(0), "masters not found, so their land and textures are missing: base.ESM"));
    CHECK(height_at(*source, middle(0, 0)) == 160);
  }
  SUBCASE("loses deleted land and cells, but nothing to a partial record") {
    const auto source = open(temp.write(
        "Data/C.esp", plugin_file(with_cells({{.x = 0, .id = 0x100, .land_flags = 0x20},
                                              {.x = 1, .id = 0x101, .cell_flags = 0x20},
                                              {.x = -1, .land = flat_land(7), .id = 0x102, .cell_flags = 0x4000}},
                                             {"Base.esm"}))));
    CHECK(detail(*source, "land_cells") == "1");
    CHECK(height_at(*source, middle(-1, 0)) == 56);
  }
}

TEST_CASE("the worldspace with most land is the default, and a child shows its parent's") {
  const TempFolder temp;
  TesPlugin plugin{.worlds = {{1, "Small", {{.land = flat_land(1)}}},
                              {2, "Large", {{.land = flat_land(2)}, {.x = 1, .land = flat_land(2)}}},
                              {3, "City", {{.land = flat_land(3)}}, {}, 1},
                              {4, "Orphan", {{.land = flat_land(4)}}, {}, 99}}};
  const auto height_in = [&](const char* name) {
    OpenOptions options;
    options.world = name;
    return height_at(*open(temp.write("a.esp", plugin_file(plugin)), options), middle(0, 0));
  };
  CHECK(height_in("") == 16);
  CHECK(height_in("city") == 8);
  CHECK(height_in("Orphan") == 32);
  CHECK(has(error_of([&] { height_in("Moon"); }), "it has: Large, "));
  plugin.worlds[0].land_parent = 3;
  CHECK(has(error_of([&] { height_in("City"); }), "form a circle"));
}

TEST_CASE("Oblivion's shorter headers are read") {
  const TempFolder temp;
  TesPlugin plugin = with_cells({{.x = -3, .y = 40, .land = flat_land(5)}});
  plugin.is_oblivion = true;
  const auto source = open(temp.write("a.esp", plugin_file(plugin)));
  CHECK(detail(*source, "game") == "Oblivion");
  CHECK(height_at(*source, middle(-3, 40)) == 40);
}

TEST_CASE("a wrong checksum loses no cell, and a damaged cell no other") {
  const TempFolder temp;
  Bytes not_a_number = flat_land(1);
  std::fill_n(not_a_number.end() - 1096, 4, 0xFF);
  const auto source = open(temp.write("a.esp", plugin_file(with_cells({{.land = flat_land(5), .spoil_checksum = true},
                                                                       {.x = 5, .land = not_a_number}}))));
  CHECK(height_at(*source, middle(0, 0)) == 40);
  CHECK(has(joined(source->later_warnings()), "a.esp: cell 0,0: its zlib checksum is wrong"));
  CHECK(has(only(check_world(*source), "damaged_cell").message, "cell 5,0: a cell's height is not a finite number"));
}

TEST_CASE("check finds colour and texture seams, too many layers and stale normals, and nothing in sound land") {
  const TempFolder temp;
  CHECK(check_world(*open(temp.write("a.esm", plugin_file(hill_country(3))))).total() == 0);
  const Bytes painted = land_body(
      {.height = [](int, int) { return 0; }, .colour = [](int, int) { return rgb(0xFFFF80); }, .layers = {{9, 0}}});
  const Bytes stale = land_body({.height = [](int x, int) { return 30 * x; },
                                 .layers = std::vector<TesLayer>(6, {9, 2, [](int, int) { return 0.1; }}),
                                 .upright_normals = true});
  const Findings findings = check_world(*open(temp.write(
      "b.esp", plugin_file(with_cells({{.land = flat_land(0)}, {.x = 1, .land = painted}, {.y = 9, .land = stale}})))));
  CHECK(only(findings, "color_seam").severity == 127);
  CHECK(has(only(findings, "texture_seam").message, "at 16 vertices"));
  CHECK(has(only(findings, "too_many_layers").message, "quadrant 2 of cell 0,9 (b.esp) has 7 textures"));
  CHECK(has(only(findings, "bad_normals").message, "by up to 62 degrees"));
}

TEST_CASE("textures come out of an archive through LTEX and TXST, loose files win, and layers are a weighted sum") {
  const TempFolder temp;
  const auto half = [](int, int) { return 0.5; };
  TesPlugin plugin = with_cells({{.land = flat_land(9, {{0x10, 0}, {0x10, 1}, {0x20, 1, half}, {0x30, 1, half}})}});
  plugin.textures = {
      {0x10, "A", "Landscape\\Red.dds"}, {0x20, "B", "landscape\\green.dds"}, {0x30, "C", "landscape\\blue.dds"}};
  const auto picture = [](uint32_t colour) { return dds_file(Image(4, 4, rgb(colour))); };
  temp.write("Mod - Textures.bsa", bsa_file(105,
                                            {{"textures\\landscape\\red.dds", picture(0x800000)},
                                             {"textures\\landscape\\green.dds", picture(0x008000)},
                                             {"textures\\landscape\\blue.dds", picture(0x800000)}},
                                            true));
  temp.write("Textures/Landscape/Blue.dds", picture(0x000080));
  const auto source = open(temp.write("Mod.esp", plugin_file(plugin)));
  const Image shown = shoot_from_above(*source, {{0, 0}, {4096, 2048}}, {512, 256}).picture;
  CHECK((shown(100, 100).r > 100 && shown(100, 100).g < 5));
  // Layer over layer would leave a quarter of red, and twice as much blue as green.
  const Rgba mixed = shown(400, 100);
  CHECK((mixed.r < 5 && mixed.g > 50 && std::abs(mixed.g - mixed.b) < 8));
}

TEST_CASE(
    "Fallout 4's textures come through a material out of a BA2, and an unreadable material keeps the plain path") {
  const TempFolder temp;
  TesPlugin plugin = with_cells({{.land = flat_land(9, {{0x10, 0}, {0x20, 1}})}});
  plugin.form_version = 131;
  plugin.textures = {{0x10, "A", "green.dds", "Land\\A.bgsm"}, {0x20, "B", "green.dds", "Materials\\Land\\B.bgsm"}};
  const auto filled = [](uint32_t bytes) { return Ba2Texture{1, 1, 28, {ByteWriter().u32(bytes).done()}}; };
  temp.write("Mod - Main.ba2",
             ba2_file(8, {{"materials\\land\\a.bgsm", bgsm_file("Land/Red.dds")}, {"materials\\land\\b.bgsm", {1}}}));
  temp.write("Mod - Textures.ba2", ba2_textures_file({{"textures\\land\\red.dds", filled(0xFF000080)},
                                                      {"textures\\green.dds", filled(0xFF008000)}}));
  const auto source = open(temp.write("Mod.esp", plugin_file(plugin)));
  const Image shown = shoot_from_above(*source, {{0, 0}, {4096, 2048}}, {128, 64}).picture;
  CHECK((shown(25, 25).r > 100 && shown(25, 25).g < 5));
  CHECK((shown(100, 25).g > 100 && shown(100, 25).r < 5));
  CHECK(has(joined(source->later_warnings()), "b.bgsm: is not a material"));
}

TEST_CASE("the sea goes on where there is no land, and under land that is high above it, but is no ground") {
  const TempFolder temp;
  TesPlugin plugin = with_cells({{.land = flat_land(500)}});
  const Camera camera{.pose = {{2048, -9000, 7000}, 0, -20}, .size = {160, 90}};
  const auto sea_pixels = [&](double water) {
    plugin.worlds[0].land_and_water = {-2048, water};
    const Shot shot = shoot(*open(temp.write("a.esp", plugin_file(plugin))), camera);
    CHECK(shot.depth(80, 58) == 0);
    const std::span<const Rgba> below_horizon = shot.picture.values().subspan(size_t{160} * 50);
    return std::count_if(below_horizon.begin(), below_horizon.end(), [](Rgba pixel) { return pixel.b > pixel.r + 40; });
  };
  CHECK(sea_pixels(0) == 160 * 40);
  CHECK(sea_pixels(-500'000) == 0);
}

TEST_CASE("a plugin opens on what it edits, without hidden quadrants, if that is asked for") {
  const TempFolder temp;
  TesPlugin master = plugin_with_row({{0, 1}, {1, 1}, {2, 1}, {3, 1}});
  master.worlds.push_back({0x40, "Island", {{.x = 7, .land = flat_land(1)}, {.x = 8, .land = flat_land(1)}}});
  temp.write("Base.esm", plugin_file(master));
  const auto mod = temp.write(
      "Mod.esp", plugin_file({{"Base.esm"}, {{0x40, "Island", {{.x = 8, .land = flat_land(2), .hidden = 5}}}}}));
  CHECK(open(mod)->world().part == "Tamriel");
  OpenOptions options;
  options.opens_what_is_edited = true;
  const auto source = open(mod, options);
  CHECK(source->world().part == "Island");
  CHECK(source->world().focus.value().centre() == glm::dvec2(8.75, 0.5) * 4096.0);
}

TEST_CASE("diff sees water, and Morrowind's textures by their names") {
  const TempFolder temp;
  int count = 0;
  const auto aspects = [&](const Bytes& before, const Bytes& after) {
    const auto old_world = open(temp.write(std::to_string(++count) + ".esp", before));
    const auto differences = diff_worlds(*old_world, *open(temp.write(std::to_string(++count) + ".esp", after)));
    return differences.empty() ? "" : differences[0].describe();
  };
  CHECK(aspects(plugin_file(with_cells({{.land = flat_land(1)}})),
                plugin_file(with_cells({{.land = flat_land(1), .water = 64}}))) == "cell 0,0: water");
  const auto painted = [](uint32_t number, const char* name) {
    return morrowind_file({{.land = land_body({.height = std::plus<>()}, true)}}, {{number, name, "a.tga"}},
                          [=](int, int) { return number + 1; });
  };
  CHECK(aspects(painted(0, "Sand"), painted(7, "SAND")).empty());
  CHECK(aspects(painted(0, "Sand"), painted(0, "Rock")) == "cell 0,0: textures");
}

TEST_CASE("a forest floor is no paving") { CHECK(look_for_name("LForestFloor").value().pattern == Pattern::kLeaves); }

TEST_CASE("without pictures, a named texture looks like its name, in Morrowind too") {
  const TempFolder temp;
  const Bytes land = land_body({.height = [](int, int y) { return 10 + y; }}, true);
  const auto source = open(
      temp.write("a.esp", morrowind_file({{.x = -1, .land = land}}, {{0, "Snow", "x.tga"}, {1, "Odd", "tx_grass.tga"}},
                                         [](int x, int y) { return x == 5 && y == 10 ? 1 : 2; })));
  CHECK(height_at(*source, {-8192, 8192}) == 8 * 74);
  const Image shown = shoot_from_above(*source, source->world().layout.extent(), {64, 64}).picture;
  CHECK(shown(22, 22).b > 140);
  CHECK(strongest_channel(shown(42, 42)) == 'g');
}

TEST_CASE("cells without heights are flat at the default, hidden quadrants are holes, and water has its default") {
  const TempFolder temp;
  TesPlugin plugin =
      with_cells({{.land = land_body({})}, {.x = 1, .land = flat_land(-100), .water = -5000, .hidden = 4}});
  plugin.worlds[0].land_and_water = {-800, 0};
  const auto source = open(temp.write("a.esp", plugin_file(plugin)));
  CHECK(height_at(*source, middle(0, 0)) == -800);
  const Shot shot = shoot_from_above(*source, source->world().layout.extent(), {64, 32});
  CHECK(shot.sky_pixels() == 16 * 16);
  CHECK(shot.depth(40, 8) == 0);
  CHECK(strongest_channel(shot.picture(16, 16)) == 'b');
  CHECK(strongest_channel(shot.picture(56, 24)) != 'b');
}

TEST_CASE("a tear stays open and is marked, while sound land has no crack") {
  const Camera camera{.pose = {{2048, -900, 3300}, 0, -50}, .size = {320, 180}};
  const auto red_pixels = [](const Image& picture) {
    return std::count_if(picture.values().begin(), picture.values().end(),
                         [](Rgba pixel) { return pixel.r > 240 && pixel.g < 50; });
  };
  const Shot sound = shoot(*open(sample("HillCountry.esm")), camera);
  CHECK(sound.sky_pixels() == 0);
  CHECK(red_pixels(sound.picture) == 0);
  const Shot torn = shoot(*open(sample("RaisedMeadow.esp")), camera);
  CHECK(torn.sky_pixels() > 100);
  CHECK(red_pixels(torn.picture) > 100);
}

TEST_CASE("cells that are far apart still give a first view of land") {
  const TempFolder temp;
  const auto source = open(temp.write("a.esp", plugin_file(with_cells({{.x = -900, .y = 700, .land = flat_land(3)},
                                                                       {.x = 500, .land = flat_land(9)},
                                                                       {.x = 501, .land = flat_land(9)}}))));
  Camera camera{.pose = {}, .size = {160, 90}};
  camera.pose = first_view(*source, camera);
  CHECK(shoot(*source, camera).sky_pixels() < 160 * 90 * 5 / 6);
  CHECK(!height_at(*source, middle(0, 0)));
}

}  // namespace overland::testing
