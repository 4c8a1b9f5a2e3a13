#include "tests/fixtures/warcraft.h"

#include <set>

#include "engine/sources/warcraft/tilesets.h"
#include "engine/terrain/queries.h"
#include "formats/folder.h"
#include "formats/text/text.h"
#include "tests/fixtures/pictures.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;

constexpr const char* kDirtAtlas = "TerrainArt\\LordaeronSummer\\Lords_Dirt";
constexpr const char* kGrassAtlas = "TerrainArt\\LordaeronSummer\\Lords_Grass";

std::unique_ptr<Source> open_map(const W3Terrain& terrain, Files others = {}, const OpenOptions& options = {}) {
  const TempFolder temp;
  others["war3map.w3e"] = w3e_file(terrain);
  return open(temp.write("map.w3x", mpq_file(others, true)), options);
}

/// Cells of 8 x 8 pixels. Transitions cover the quarters of their corners; cell `marked` is blue.
Image atlas(Rgba colour, int marked = -1, bool is_wide = false) {
  Image image(is_wide ? 64 : 32, 32);
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const int cell = x / 32 * 16 + y / 8 * 4 + x / 8 % 4;
      const int corner = (y % 8 < 4 ? 4 : 1) << (x % 8 < 4 ? 1 : 0);
      image(x, y) = cell == marked                                    ? rgb(0x000080)
                    : cell == 0 || cell >= 15 || (cell & corner) != 0 ? colour
                                                                      : kTransparent;
    }
  }
  return image;
}

std::string layers_at(const Source& source, glm::dvec2 position) {
  std::vector<std::string> layers;
  const Value cell = source.cell_at(position);
  for (const Value& layer : items(cell["tile"]["layers"]))
    layers.push_back(layer["id"].to_text() + " " + layer["cell"].to_text());
  return joined(layers);
}

char colour_of_first_tile(const Source& source) {
  return strongest_channel(shoot_from_above(source, {{0, 0}, {128, 128}}, {16, 16}).picture(8, 8));
}

}  // namespace

TEST_CASE("the wiki's example: three corners make cell 14, and the fourth cell 1") {
  const Files atlases{{std::string(kDirtAtlas) + ".blp", paletted_blp_file(atlas(rgb(0x800000)), 8)},
                      {std::string(kGrassAtlas) + ".tga", tga_file(atlas(rgb(0x008000)))}};
  for (const bool dirt_is_lower : {true, false}) {
    W3Terrain terrain{.points = {2, 2, {.texture = dirt_is_lower ? 0 : 1}}, .grounds = {"Ldrt", "Lgrs"}};
    if (!dirt_is_lower) std::swap(terrain.grounds[0], terrain.grounds[1]);
    terrain.points(1, 0).texture ^= 1;
    const auto source = open_map(terrain, atlases);
    CHECK(layers_at(*source, {64, 64}) == (dirt_is_lower ? "Ldrt 0, Lgrs 1" : "Lgrs 0, Ldrt 14"));
    const Image picture = shoot_from_above(*source, {{0, 0}, {128, 128}}, {64, 64}).picture;
    // Close to the tile's middle only the atlases' square quarters give these colours; a blend of corners would not.
    for (const auto& [x, y, colour] : {std::tuple(26, 26, 'r'), {38, 26, 'r'}, {26, 38, 'r'}, {38, 38, 'g'}}) {
      CHECK(strongest_channel(picture(x, y)) == colour);
      CHECK(std::min(picture(x, y).r, picture(x, y).g) < 10);
    }
  }
}

TEST_CASE("four textures stack in list order, with blight last") {
  W3Terrain terrain{.points = {2, 2}};
  terrain.points(0, 0) = {.texture = 2, .variation = 3};
  terrain.points(1, 0).blight = true;
  terrain.points(1, 1).texture = 1;
  terrain.points(0, 1).texture = 9;  // past the list
  CHECK(layers_at(*open_map(terrain), {64, 64}) == "Ldrt 19, Lgrs 4, Lrok 2, blight 1");
}

TEST_CASE("the variation picks the full cell by the atlas's shape, and no other cell bleeds in from any distance") {
  for (const auto& [is_wide, variation, cell] :
       {std::tuple(true, 5, 21), {true, 16, 15}, {true, 17, 0}, {false, 0, 0}, {false, 5, 15}}) {
    const auto source = open_map({.points = {33, 33, {.variation = variation}}},
                                 {{std::string(kDirtAtlas) + ".dds", dds_file(atlas(rgb(0xFF0000), cell, is_wide))}});
    for (const int side : {16, 90, 300}) {
      const Image picture = shoot_from_above(*source, source->world().layout.extent(), {side, side}).picture;
      CHECK(std::all_of(picture.values().begin(), picture.values().end(),
                        [](Rgba pixel) { return pixel.r == 0 && pixel.b > 80; }));
    }
  }
}

TEST_CASE("textures come from the map, else the install, else are generated") {
  const TempFolder temp;
  const W3Terrain terrain{.points = {2, 2}};
  const auto only = [](Rgba colour) {
    return Files{{std::string(kDirtAtlas) + ".blp", jpeg_blp_file(Image(32, 32, colour), 0)}};
  };
  OpenOptions options;
  options.game_data = temp / "classic";
  temp.write("classic/war3.mpq", mpq_file(only(rgb(0x008000))));
  CHECK(colour_of_first_tile(*open_map(terrain, {}, options)) == 'g');
  temp.write("classic/War3x.mpq", mpq_file({{"L.mpq", mpq_file(only(rgb(0x000080)))}}));
  CHECK(colour_of_first_tile(*open_map(terrain, {}, options)) == 'b');
  CHECK(colour_of_first_tile(*open_map(terrain, only(rgb(0x800000)), options)) == 'r');

  options.game_data = temp / "extracted";
  temp.write("extracted/war3.w3mod/terrainart/lordaeronsummer/lords_dirt.dds", dds_file(Image(32, 32, rgb(0x000080))));
  CHECK(colour_of_first_tile(*open_map(terrain, {}, options)) == 'b');

  options.game_data = temp.write("casc/.build.info", "x").parent_path();
  CHECK(has(open_map(terrain, {}, options)->world().warnings.at(0), ".build.info: has no column"));
}

TEST_CASE("known tiles have their own look, and unknown ids get one too") {
  CHECK((warcraft::ground_kind("Vcbp").look == Look{Pattern::kCobbles, rgb(0x3D3420)}));
  CHECK(warcraft::ground_kind("cAc2").picture == "TerrainArt/Ashenvale/Ashen_Dirt");
  CHECK(warcraft::ground_kind("Xsnw").look.pattern == Pattern::kSnow);
  const Image picture = shoot_from_above(*open_map({.points = {2, 2}, .grounds = {std::string(4, '\0')}, .cliffs = {}}),
                                         {{0, 0}, {128, 128}}, {64, 64})
                            .picture;
  std::set<int> greens;
  for (const Rgba pixel : picture.values()) greens.insert(pixel.g);
  CHECK(greens.size() > 20);
}

TEST_CASE("a cliff is a wall between two level sides, on its own ground, even with its texture unset") {
  for (const auto& [cliff, rise] : {std::pair("CLgr", 1), {"CLgr", 2}, {"CYsq", 2}}) {
    W3Terrain terrain{.points = {4, 4, {.texture = 2}}, .grounds = {"Ysqd", "Lgrs", "Lrok"}, .cliffs = {cliff, "CLdi"}};
    for (int i = 0; i < 8; ++i) terrain.points(2 + i % 2, i / 2).layer += rise;
    const auto source = open_map(terrain);
    CHECK(height_at(*source, {128, 200}) == 0);
    CHECK(height_at(*source, {256, 200}) == 128 * rise);
    double steepest = 0;
    for (int x = 128; x < 256; x += 8)
      steepest = std::max(steepest, height_at(*source, {x + 8, 200}).value() - height_at(*source, {x, 200}).value());
    CHECK(steepest >= 16);
    CHECK(layers_at(*source, {190, 200}) == (cliff[1] == 'L' ? "Lgrs 16" : "Ysqd 0"));
  }
}

TEST_CASE("a ramp climbs its layer evenly over two tiles") {
  W3Terrain terrain{.points = {6, 5}};
  for (int i = 0; i < 30; ++i)
    terrain.points.values()[i] = {.layer = i / 6 >= 3 ? 3 : 2,
                                  .ramp = i / 6 >= 1 && i / 6 <= 3 && i % 6 >= 2 && i % 6 <= 3};
  const auto source = open_map(terrain);
  for (int y = 128; y <= 384; y += 16) CHECK(height_at(*source, {300, y}).value() == doctest::Approx((y - 128) / 2.0));
  CHECK(Value(source->cell_at({256, 256}))["height"].to_text() == "0");
}

TEST_CASE("on random cliffs and ramps every point keeps its height, and tiles meet without a step") {
  Random random(1);
  W3Terrain terrain{.points = {24, 24}, .cliffs = {"CLdi", "CYsq"}};
  for (W3Point& point : terrain.points.values()) {
    point = {.ground = random.below(40) * 1.0,
             .cliff_texture = random.below(6) / 5,
             .layer = 2 + random.below(4) / 2 + random.below(9) / 8,
             .ramp = random.below(5) < 2};
  }
  const auto source = open_map(terrain);
  for (int i = 0; i < 24 * 24; ++i) {
    const glm::dvec2 position = glm::ivec2(i % 24, i / 24) * 128;
    const Value cell = source->cell_at(position);
    REQUIRE(height_at(*source, position) == number(cell["height"]) + number(cell["ramp_lift"]));
  }
  for (int trial = 0; trial < 20; ++trial) {
    const glm::dvec3 eye(random.between(1200, 1700), random.between(1200, 1700), random.between(400, 900));
    REQUIRE(shoot(*source, {.pose = {eye, random.between(0, 360), -75}, .size = {128, 128}}).sky_pixels() == 0);
  }
}

TEST_CASE("water shows where it is flagged and above the ground, and the margin is darker") {
  W3Terrain terrain{.points = {9, 2}};
  for (int i = 0; i < 18; ++i)
    terrain.points.values()[i] = {
        .water_level = i % 9 == 2 || i % 9 == 3 ? 80.0 : 200.0, .water = i % 9 < 4, .edge = i % 9 >= 7};
  const Image picture = shoot_from_above(*open_map(terrain), {{0, 0}, {1024, 128}}, {32, 4}).picture;
  CHECK(strongest_channel(picture(2, 2)) == 'b');
  CHECK(strongest_channel(picture(10, 2)) == 'r');  // 80 less the tileset's 89.6 is under the ground
  CHECK(strongest_channel(picture(22, 2)) == 'r');
  CHECK(picture(30, 2).r < picture(26, 2).r * 2 / 3);
}

TEST_CASE("the sample map has its name, start locations, trees and pathing") {
  const auto source = open(sample("citadel-lake.w3x"));
  const World& world = source->world();
  CHECK(world.name == "Citadel Lake");
  CHECK(world.warnings.empty());
  CHECK(world.places.at(0).position == glm::dvec2(1984, 1984));
  CHECK(world.focus.value().min == glm::dvec2(-3712));
  const auto top = [&](const SceneSettings& settings) {
    return shoot_from_above(*source, world.layout.extent(), {256, 256}, settings);
  };
  CHECK(top({}).stats.triangles > top({.props = false}).stats.triangles + 200);
  CHECK(top({.view = "pathing"}).picture(3, 3).r > 140);
}

TEST_CASE("broken side files are warnings") {
  const Bytes junk(40, 0xEE);
  const auto source = open_map({.points = {2, 2}}, {{"war3map.w3i", junk},
                                                    {"war3map.doo", junk},
                                                    {"war3map.wpm", junk},
                                                    {"war3map.wts", junk},
                                                    {std::string(kDirtAtlas) + ".blp", junk}});
  CHECK(source->world().warnings.size() == 6);
  CHECK(has(source->world().warnings.back(), "--code-page"));
  CHECK(has(source->world().warnings.at(1), "map.w3x/war3map.w3i: is version"));
  CHECK(source->world().name == "map.w3x");
}

TEST_CASE("folder maps, protected maps and campaign chapters open") {
  const TempFolder temp;
  const auto terrain = [](int side) { return Files{{"war3map.w3e", w3e_file({.points = {side, side}})}}; };
  const auto width = [](const std::filesystem::path& path, const std::string& chapter = {}) {
    OpenOptions options;
    options.world = chapter;
    return open(path, options)->world().layout.extent().size().x;
  };
  temp.write("project/Map/War3Map.W3E", terrain(3).begin()->second);
  CHECK(width(temp / "project") == 256);
  CHECK(width(temp.write("locked",
                         ByteWriter().bytes(mpq_file(terrain(3), true)).patch_u32(512 + 4, 0x504F7856).done())) == 256);
  const auto campaign =
      temp.write("saga.w3n", mpq_file({{"war3campaign.w3f", w3f_file({{"Dawn", "A.w3m"}, {"Dusk", "B.w3x"}})},
                                       {"A.w3m", mpq_file(terrain(2), true)},
                                       {"B.w3x", mpq_file(terrain(4))}}));
  CHECK(width(campaign) == 128);
  for (const char* chapter : {"b.w3x", "B", "dusk", "2"}) CHECK(width(campaign, chapter) == 384);
  CHECK(has(error_of([&] { width(campaign, "C"); }), "it has: A.w3m, B.w3x"));
  CHECK(has(error_of([&] { width(temp.write("empty.w3x", mpq_file({}))); }),
            "empty.w3x: is an MPQ archive, but holds no war3map.w3e"));
}

REAL_FILES_CASE("every real map is drawn from above without a hole") {
  const std::filesystem::path folder = corpus("warcraft");
  int drawn = 0;
  for (const std::filesystem::path& path : list_folder(folder)) {
    if (!path.extension().string().starts_with(".w3")) continue;
    CAPTURE(path);
    const auto source = open(path);
    const Layout& layout = source->world().layout;
    const glm::ivec2 tiles = layout.cells / 16;
    CHECK(shoot_from_above(*source, layout.extent(), tiles * (tiles.x > 160 ? 1 : 3)).sky_pixels() == 0);
    ++drawn;
  }
  CHECK(drawn > 0);
}

}  // namespace overland::testing
