
#include "engine/terrain/queries.h"
#include "engine/tools/json.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "tests/fixtures/daggerfall.h"
#include "tests/fixtures/fable.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/warcraft.h"
#include "tests/fixtures/warcraft_objects.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

/// Status 1 and its JSON.
Value report(std::vector<std::string> arguments) {
  arguments.emplace_back("--json");
  const Outcome outcome = overland(arguments);
  REQUIRE(outcome.status == 1);
  return parse_json(outcome.out, "output");
}

std::string map_with(const TempFolder& temp, const char* name,
                     const std::function<void(Grid<fixtures::W3Point>&)>& edit) {
  fixtures::W3Terrain terrain{.points = {33, 33}};
  edit(terrain.points);
  return temp.write(name, fixtures::mpq_file({{"war3map.w3e", fixtures::w3e_file(terrain)}}, true));
}

/// The vertices of a .glb's meshes, as (east, north, up).
std::vector<glm::dvec3> glb_vertices(const Bytes& file) {
  ByteReader reader(file, "glb");
  const uint32_t json_bytes = reader.at(12).u32();
  const Value json = parse_json(reader.at(20).chars(json_bytes), "glb");
  const auto entry = [&](const char* list, const Value& index) {
    return items(json[list]).at(static_cast<size_t>(number(index)));
  };
  const auto offset = [](const Value& of) { return static_cast<size_t>(std::fmax(number(of["byteOffset"]), 0)); };
  std::vector<glm::dvec3> vertices;
  for (const Value& mesh : items(json["meshes"])) {
    const Value accessor = entry("accessors", items(mesh["primitives"]).at(0)["attributes"]["POSITION"]);
    ByteReader floats =
        reader.at(28 + json_bytes + offset(accessor) + offset(entry("bufferViews", accessor["bufferView"])));
    for (int i = 0; i < number(accessor["count"]); ++i) {
      const glm::dvec3 stored{floats.f32(), floats.f32(), floats.f32()};
      vertices.emplace_back(stored.x, -stored.z, stored.y);
    }
  }
  return vertices;
}

}  // namespace

TEST_CASE("check gives its plan as JSON, and as a sorter's rules and nothing else") {
  const TempFolder temp;
  temp.write("Data/Skyrim.esm", fixtures::plugin_file(fixtures::plugin_with_row({{0, 1}, {1, 1}})));
  temp.write("Data/Hill.esp", fixtures::plugin_file(fixtures::plugin_with_row({{0, 9}, {1, 9}}, {"Skyrim.esm"})));
  temp.write("Data/Road.esp", fixtures::plugin_file(fixtures::plugin_with_row({{1, 2}}, {"Skyrim.esm"})));
  const std::string list = temp.write("plugins.txt", "*Hill.esp\r\n*Road.esp\r\n").string();
  CHECK(parse_json(overland({"check", list, "--json"}).out, "out")["plan"].to_text() ==
        "[{load: Hill.esp, after: Road.esp, move: Hill.esp after Road.esp, needs_next: no}]");
  CHECK(overland({"check", list, "--rules", "mlox"}).out == "[Order]\nRoad.esp\nHill.esp\n");
  CHECK(overland({"check", list, "--rules", "boss"}).status == 2);
}

TEST_CASE("an exported heightmap, opened again, has the same heights within one code") {
  const TempFolder temp;
  for (const char* name : {"citadel-lake.w3x", "HillCountry.esm", "MillVale.lev"}) {
    const std::unique_ptr<Source> original = open(sample(name));
    for (const char* output : {"out.png", "out.r16", "out.tif", "out.exr", "out.r32"}) {
      CAPTURE(name);
      const Value result = overland_json({"export", sample(name), "-o", temp / output});
      const std::unique_ptr<Source> again = open(temp / output);
      const Layout& layout = again->world().layout;
      REQUIRE(layout.cells == original->world().layout.cells);
      const double code = (number(items(result["height_range"])[1]) - number(items(result["height_range"])[0])) / 65535;
      Random random(3);
      for (int i = 0; i < 300; ++i) {
        const glm::ivec2 at(random.below(layout.cells.x), random.below(layout.cells.y));
        const double height = height_at(*original, original->world().layout.to_world(at)).value();
        REQUIRE(std::abs(height_at(*again, layout.to_world(at)).value() - height) <= code);
      }
    }
  }
}

TEST_CASE("an exported mesh spans the world's heights, cliffs included") {
  const TempFolder temp;
  const std::string map = map_with(temp, "step.w3x", [](auto& points) {
    for (int i = 0; i < 33 * 33; ++i) points.values()[i].layer = i % 33 > 16 ? 4 : 2;
  });
  REQUIRE(overland({"export", map, "-o", temp / "step.glb"}).status == 0);
  double last_low = -HUGE_VAL;
  double first_high = HUGE_VAL;
  const std::vector<glm::dvec3> vertices = glb_vertices(read_file(temp / "step.glb"));
  const auto [lowest, highest] =
      std::minmax_element(vertices.begin(), vertices.end(), [](auto a, auto b) { return a.z < b.z; });
  const double rise = highest->z - lowest->z;
  for (const glm::dvec3& vertex : vertices) {
    if (vertex.z < lowest->z + rise / 100) last_low = std::max(last_low, vertex.x);
    if (vertex.z > highest->z - rise / 100) first_high = std::min(first_high, vertex.x);
  }
  CHECK(rise > 0);
  CHECK(std::abs(first_high - last_low) <= rise / 2);  // two layers high, and within one tile
}

TEST_CASE("export never replaces an input, and leaves nothing behind when it fails") {
  const TempFolder temp;
  const std::string input = temp.write("a.r16", Bytes(18, 7));
  CHECK(has(overland({"export", input, "-o", input}).err, "is an input"));
  CHECK(overland({"export", input, "-o", temp / "b.png", "--region", "500,500,600,600"}).status == 2);
  CHECK(overland({"export", input, "-o", temp / "b.obj"}).status == 2);
  const Outcome full_disk =
      shell("ulimit -f 1; " + overland_command({"export", sample("MillVale.lev"), "-o", temp / "b.r16"}));
  CHECK(full_disk.status == 2);
  CHECK(read_file(input) == Bytes(18, 7));
  CHECK(std::distance(std::filesystem::directory_iterator(temp.path()), {}) == 1);
}

TEST_CASE("check covers every worldspace, ends with the plugins at fault, and says last that it is incomplete") {
  const TempFolder temp;
  fixtures::TesPlugin plugin = fixtures::plugin_with_row({{0, 1}, {1, 1}, {2, 1}}, {"Gone.esm"});
  plugin.worlds.push_back(
      {0x40, "Island", {{.land = fixtures::flat_land(1)}, {.x = 1, .land = fixtures::flat_land(3)}}});
  const std::string file = temp.write("A.esp", fixtures::plugin_file(plugin));
  const Outcome all = overland({"check", file});
  CHECK(all.status == 1);
  CHECK(has(all.out, "in Island: cell 0,0 (A.esp)"));
  CHECK(has(all.out, "A.esp             itself      1      1          16  needs a patch"));
  CHECK(all.out.ends_with(
      "The check is incomplete: 1 plugin is missing (Gone.esm), and 14 borders could not be compared.\n"));
  CHECK(overland({"check", file, "--world", "Tamriel"}).status == 0);
  CHECK(overland({"check", file, "--world", "Tamriel", "--strict"}).status == 1);

  const std::string damaged = temp.write("B.esp", "TES4 and no more");
  const std::string fix = temp.write(
      "C.esp", fixtures::plugin_file({{"Gone.esm"}, {{0x40, "Island", {{.land = fixtures::flat_land(3)}}}}}));
  CHECK(overland({"check", fix, file, damaged}).status == 2);
  CHECK(overland({"check", fix, file, damaged, "--without", "B.esp", "--load", "A.esp after C.esp",
                  "--load=C.esp after A.esp"})
            .status == 0);
}

TEST_CASE("diff says where heights and textures changed, and its view marks the place") {
  const TempFolder temp;
  const std::string before = map_with(temp, "old.w3x", [](auto&) {});
  const std::string after = map_with(temp, "new.w3x", [](auto& points) {
    points(4, 4).ground = 50;
    points(28, 28).texture = 1;
  });
  CHECK(overland({"diff", before, before}).status == 0);
  const Value result = report({"diff", before, after});
  REQUIRE(items(result["regions"]).size() == 2);
  CHECK(items(result["regions"])[0]["name"].to_text() == "tiles 0,0 to 7,7");
  CHECK(number(items(result["regions"])[0]["largest_height_change"]) == 50);
  CHECK(has(items(result["regions"])[1]["aspects"].to_text(), "textures"));
  CHECK(overland({"diff", before, sample("MillVale.lev")}).status == 2);

  REQUIRE(overland({"render", after, "--diff", before, "--top", "--size", "64x64", "-o", temp / "heat.png"}).status ==
          0);
  const Image heat = decode_png(read_file(temp / "heat.png"), "heat.png");
  CHECK(heat(8, 56).r > heat(40, 40).r + 60);
}

REAL_FILES_CASE("diff names the eight cells that a real plugin's update reshaped") {
  const std::filesystem::path folder = corpus("tes");
  const std::string now = folder / "AlternatePerspective.esp";
  CHECK(number(report({"diff", folder / "AlternatePerspective_2021.esp", now})["summary"]["heights_changed"]) == 8);
  CHECK(overland({"diff", now, now}).status == 0);
}

TEST_CASE("check finds a spike, a bad texture index and an impossible cliff in any format that can have them") {
  const TempFolder temp;
  const auto found = [](const std::string& path) { return report({"check", path}).to_text(); };
  CHECK(overland({"check", map_with(temp, "flat.w3x", [](auto&) {})}).status == 0);
  const std::string map = found(map_with(temp, "bad.w3x", [](auto& points) {
    points(4, 4).ground = 900;
    points(10, 10).texture = 9;
    points(20, 20).layer = 7;
  }));
  for (const char* kind : {"kind: spike", "kind: texture_out_of_range", "kind: cliff_step"}) CHECK(has(map, kind));
  CHECK(has(found(temp.write("a.r16", fixtures::ByteWriter().pad_to(24).u16(60'000).pad_to(50).done())),
            "column 2, row 2"));
  const fixtures::LevLevel level{
      .point = [](int x, int y) { return fixtures::LevPoint{.height = x == 5 && y == 6 ? 30.0 : 1.0}; }};
  CHECK(has(found(temp.write("a.lev", fixtures::lev_file(level))), "point 5,6"));
}

REAL_FILES_CASE("check finds the stray height in the Iliac Bay among few others") {
  const std::filesystem::path folder = corpus("daggerfall");
  const Value result = report({"check", folder});
  CHECK(has(items(result["findings"]).at(0)["message"].to_text(), "470,355"));
  CHECK(number(result["counts"]["spike"]) < 10);
}

TEST_CASE("objects are listed by kind and region, and a kind that a world lacks is refused") {
  const std::string map = sample("citadel-lake.w3x");
  const Value found = overland_json({"objects", map, "--kind", "unit", "--region", "-3300,-1400,-3100,-1200"});
  REQUIRE(items(found).size() == 1);
  CHECK(number(items(found)[0]["gold"]) == 9000);
  CHECK(items(overland_json({"objects", sample("MillVale.lev")})).empty());
  CHECK(
      has(overland({"render", map, "--hide", "trees", "-o", "/dev/null"}).err, "it has: doodad, unit, region, camera"));
}

TEST_CASE("labels show Chinese and Korean with glyphs of their own") {
  const TempFolder temp;
  const auto labelled = [&](const std::string& name) {
    temp.write("map/war3map.w3e", fixtures::w3e_file({.points = {9, 9}}));
    temp.write("map/war3map.w3r", fixtures::w3r_file(5, {{name, 512, 512, 800}}));
    REQUIRE(overland({"render", temp / "map", "--top", "--labels", "--size", "200x200", "-o", temp / "a.png"}).status ==
            0);
    return read_file(temp / "a.png");
  };
  // Replacement marks would all look the same.
  CHECK((labelled("测试") != labelled("地图")));
  CHECK((labelled("지도") != labelled("시험")));
}

TEST_CASE("every listed view draws, and no two of the engine's alike") {
  use_opengl();
  const TempFolder temp;
  for (const std::filesystem::path& path :
       {temp.write_all("ARENA2", fixtures::daggerfall_install()), sample("citadel-lake.w3x"), sample("HillCountry.esm"),
        sample("MillVale.lev")}) {
    const std::unique_ptr<Source> source = open(path);
    const Rect extent = source->world().layout.extent();
    const double cell = source->world().layout.spacing;
    const glm::dvec2 at(extent.centre().x, extent.min.y + 20 * cell);
    const Camera camera{.pose = {{at, height_at(*source, at).value() + 25 * cell}, 0, -25}, .size = {96, 64}};
    Scene scene(*source, {.quality = Quality::kFast});
    std::vector<Image> pictures;
    const Value names = overland_json({"render", path, "--view", "list"});
    for (const Value& name : items(names)) {
      CAPTURE(name.to_text());
      scene.set_settings({.quality = Quality::kFast, .view = name.to_text()});
      scene.draw_loaded(camera);
      const Image picture = scene.read_picture();
      const auto same = [&](const Image& other) { return other == picture; };
      if (pictures.size() < 12) CHECK(std::none_of(pictures.begin(), pictures.end(), same));
      pictures.push_back(picture);
    }
    CHECK(pictures.size() > 12);
  }
}

}  // namespace overland::testing
