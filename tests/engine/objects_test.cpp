#include <glm/geometric.hpp>

#include "engine/art/shapes.h"
#include "engine/chunk/model_library.h"
#include "engine/sources/warcraft/tables.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/diff/object_diff.h"
#include "engine/tools/export/export.h"
#include "engine/tools/inspect/check.h"
#include "engine/tools/inspect/object_list.h"
#include "engine/tools/json.h"
#include "engine/tools/map/marks.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "formats/text/text.h"
#include "tests/fixtures/warcraft_objects.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;
using Things = std::vector<W3Thing>;

constexpr Rect kMiddle{{-256, -256}, {256, 256}};

/// Level ground at height 0, from -1024 to 1024.
Files flat_map(Files files) {
  files.try_emplace("war3map.w3e", w3e_file({.points = {17, 17}, .west = -1024, .south = -1024}));
  return files;
}

struct OpenMap {
  explicit OpenMap(const Files& files, const OpenOptions& options = {})
      : source(open(temp.write("map.w3x", mpq_file(flat_map(files))), options)) {}

  [[nodiscard]] Value object(size_t number) const {
    const PlacedObject object = source->objects()->objects_in(kEverywhere, 0).at(number);
    return object_record(*source->objects(), object, DrawnAs(*source->objects())(object));
  }
  [[nodiscard]] Shot from_above(const SceneSettings& settings = {}) const {
    return shoot_from_above(*source, kMiddle, {64, 64}, settings);
  }

  TempFolder temp;
  std::unique_ptr<Source> source;
};

Files with_doodads(const Things& doodads) { return {{"war3map.doo", doo_file(8, false, doodads)}}; }

/// One doodad in the middle, whose model is the map's own.
Files with_model(const std::vector<MdxSquare>& squares, const Image& picture = Image(4, 4, rgb(0x0000FF))) {
  Files files = with_doodads({{"D000"}});
  files["war3map.w3d"] =
      changes_file(2, true, {{"LRrk", "D000", {{"dfil", "war3mapImported\\Slab.mdl"}, {"dmas", 10.0}, {"dmis", 0.0}}}});
  files["war3mapImported\\slab.mdx"] = mdx_file(800, squares);
  files["art.blp"] = encode_png(picture);
  return files;
}

double rise_at(const Shot& shot, int x, int y) { return shot.depth(0, 0) - shot.depth(x, y); }

}  // namespace

TEST_CASE("every stock type has a shape, and every shape has ever fewer triangles on the same ground") {
  for (const std::string_view line : split(embedded_table("warcraft_types.tsv"), '\n')) {
    const std::string_view name = line.empty() || line[0] == '#' ? "effect" : split(line, '\t').at(3);
    if (name != "effect" && name != "blocker" && shape_named(name) == nullptr) FAIL_CHECK(std::string(line));
  }
  for (const auto family : {plant_shapes(), rock_shapes(), structure_shapes(), building_shapes(), figure_shapes()}) {
    for (const Shape& shape : family) {
      CAPTURE(std::string(shape.name));
      ShapeLook look;
      look.size = shape.usual_size * 50.0F;
      size_t before = SIZE_MAX;
      for (const ModelMesh& mesh : stand_in_model(shape, look).meshes) {
        CHECK(!mesh.parts.at(0).indices.empty());
        CHECK(mesh.parts[0].indices.size() <= before);
        before = mesh.parts[0].indices.size();
        CHECK(std::all_of(mesh.vertices.begin(), mesh.vertices.end(), [&](const ModelVertex& vertex) {
          return glm::length(vertex.position) < 1.6F * glm::length(look.size) &&
                 std::abs(glm::length(vertex.normal) - 1) < 1e-3F;
        }));
      }
    }
  }
}

TEST_CASE("an imported model is drawn where it stands, turned and scaled, with its texture") {
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    Image picture(4, 4, rgb(0x0000FF));
    for (int y = 0; y < 4; ++y) picture(2, y) = picture(3, y) = rgb(0xFF0000);  // the model's front
    Files files = with_model({{.z = 100, .texture = "art.blp"}}, picture);
    files["war3map.doo"] = doo_file(8, false, {{"D000", 0, 0, 1.5, 90}});
    const OpenMap map(files);
    const Shot shot = map.from_above({.quality = quality});
    CHECK(map.object(0)["drawn_as"].to_text() == "model");
    CHECK(rise_at(shot, 32, 16) == doctest::Approx(150).epsilon(0.02));
    CHECK(rise_at(shot, 32, 11) == doctest::Approx(0).scale(200));
    CHECK(strongest_channel(shot.picture(32, 18)) == 'r');
    CHECK(strongest_channel(shot.picture(32, 46)) == 'b');
  }
}

TEST_CASE("parts are cut out, blended or added as their filter says") {
  const auto middle = [](int filter, uint8_t alpha) {
    const Shot shot = OpenMap(with_model({{.texture = "art.blp", .filter = filter}}, Image(4, 4, {0, 0, 200, alpha})))
                          .from_above({.shadows = false});
    return std::pair(shot.picture(32, 32), rise_at(shot, 32, 32));
  };
  const auto [ground, no_rise] = middle(1, 20);
  const auto [solid, rise] = middle(1, 250);
  CHECK(no_rise < 1);
  CHECK(rise > 99);
  CHECK(middle(2, 128).first.r == doctest::Approx((ground.r + solid.r) / 2.0).epsilon(0.05));
  CHECK(middle(3, 255).first.r == ground.r);
  CHECK(middle(3, 255).first.b > ground.b + 100);
}

TEST_CASE("a list asks for each model once, whatever the order of the objects") {
  struct Counting final : ObjectSet {
    [[nodiscard]] const std::vector<std::string>& kinds() const override { return names; }
    [[nodiscard]] uint64_t count() const override { return 0; }
    [[nodiscard]] std::vector<PlacedObject> objects_in(const Rect& /*area*/, double /*least_size*/) const override {
      return {};
    }
    [[nodiscard]] ObjectFacts describe(const PlacedObject& /*object*/) const override { return {}; }
    [[nodiscard]] std::shared_ptr<const ObjectModel> model(int number) const override {
      ++asked;
      return std::make_shared<ObjectModel>(ObjectModel{{}, number == 1});
    }
    std::vector<std::string> names;
    mutable int asked = 0;
  } objects;
  DrawnAs drawn_as(objects);
  for (int i = 0; i < 30; ++i) CHECK(drawn_as({.model = i % 3}) == (i % 3 == 1 ? "stand-in" : "hidden"));
  CHECK(objects.asked == 3);
}

TEST_CASE("units have their owner's colour, and take their model from the game's data") {
  const TempFolder game;
  game.write("TerrainArt/none", "");
  game.write("Units/Human/Footman/Footman.mdx", mdx_file(1000, {{}}));
  OpenOptions options;
  options.game_data = game.path();
  for (const auto& [owner, channel] : {std::pair(0, 'r'), {1, 'b'}, {6, 'g'}}) {
    const Files files{{"war3mapUnits.doo", units_file(8, 11, true, {{"hfoo", 0, 0, 1, 0, owner}})}};
    CHECK(OpenMap(files).object(0)["drawn_as"].to_text() == "stand-in");
    CHECK(strongest_channel(OpenMap(files, options).from_above().picture(32, 32)) == channel);
  }
}

TEST_CASE("a missing texture gives a colour, a broken model its stand-in and a warning, and no model nothing") {
  CHECK(rise_at(OpenMap(with_model({{.texture = "Textures\\Gone.blp"}})).from_above(), 32, 32) > 99);
  Files files = with_model({});
  files["war3mapImported\\slab.mdx"] = Bytes(50, 7);
  const OpenMap broken(files);
  CHECK(broken.object(0)["drawn_as"].to_text() == "stand-in");
  CHECK(has(broken.source->later_warnings().at(0), "Slab.mdx: is not an MDX model"));

  files["war3mapSkin.w3d"] = changes_file(3, true, {{"LRrk", "D000", {{"dfil", ".mdl"}}}});
  const OpenMap empty(files);
  CHECK(empty.object(0)["drawn_as"].to_text() == "hidden");
  CHECK(rise_at(empty.from_above(), 32, 32) < 1);
  const Rgba marked = empty.from_above({.view = "invisible"}).picture(32, 32);
  CHECK(marked.r > marked.g + 60);
}

TEST_CASE("a changed model decides what a type looks like, also when the change is in a game table") {
  Files files = with_doodads({{"B000"}, {"D001", 0, 1}});
  files["war3map.w3b"] = changes_file(
      2, false, {{"ATtr", "B000", {{"bfil", "Doodads\\LordaeronSummer\\Props\\LanternPost\\LanternPost0.mdl"}}}});
  CHECK(number(Value(OpenMap(files).source->summarise().details)["trees"]) == 0);
  files["Doodads\\Doodads.slk"] = ByteWriter()
                                      .text(
                                          "C;X1;Y1;K\"doodID\"\nC;X2;K\"file\"\nC;X1;Y2;K\"D001\"\nC;X2;"
                                          "K\"Doodads\\Terrain\\LordaeronTree\\LordaeronTree\"\n")
                                      .done();
  CHECK(number(Value(OpenMap(files).source->summarise().details)["trees"]) == 1);
}

TEST_CASE("a campaign's types lie under its map's, and take their names from its own texts") {
  const auto texts = [](const std::string& text) { return ByteWriter().text("STRING 1\n{\n" + text + "\n}\n").done(); };
  Files map = flat_map(with_doodads({{"B000"}, {"B001", 0, 1}}));
  map["war3map.wts"] = texts("Of the map");
  map["war3map.w3b"] = changes_file(2, false, {{"LTlt", "B001", {{"bnam", "TRIGSTR_001"}}}});
  const Files campaign{
      {"war3campaign.w3f", w3f_file({{"One", "one.w3x"}})},
      {"war3campaign.wts", texts("Of the campaign")},
      {"war3campaign.w3b",
       changes_file(2, false, {{"LTlt", "B000", {{"bnam", "TRIGSTR_001"}}}, {"LTlt", "B001", {{"bnam", "Lost"}}}})},
      {"one.w3x", mpq_file(map)}};
  const TempFolder temp;
  const auto source = open(temp.write("a.w3n", mpq_file(campaign)));
  const std::vector<PlacedObject> all = source->objects()->objects_in(kEverywhere, 0);
  CHECK(source->objects()->describe(all.at(0)).name == "Of the campaign");
  CHECK(source->objects()->describe(all.at(1)).name == "Of the map");
}

TEST_CASE("objects cast shadows in both qualities, can be hidden by kind, and are picked where they show") {
  const OpenMap map(with_model({{.z = 170, .texture = "art.blp"}}));
  const Camera camera{.pose = {{0, 0, 900}, 0, -89}, .size = {96, 96}};
  const auto darkest = [&](const SceneSettings& settings) {
    const Shot shot = shoot(*map.source, camera, settings);
    int least = 255;
    for (int i = 0; i < 96 * 96; ++i) {
      if (shot.depth.values()[i] > 860) least = std::min<int>(least, shot.picture.values()[i].r);
    }
    return least;
  };
  for (const Quality quality : {Quality::kFast, Quality::kFull})
    CHECK(darkest({.quality = quality}) < 0.85 * darkest({.quality = quality, .hidden_kinds = {"doodad"}}));

  Scene scene(*map.source);
  scene.draw_loaded(camera);
  CHECK(scene.object_at(camera, {48, 48}, 900).has_value());
  CHECK(!scene.object_at(camera, {48, 48}, 700));
  CHECK(!scene.object_at(camera, {10, 48}, 2000));
  scene.set_settings({.hidden_kinds = {"doodad"}});
  scene.draw_loaded(camera);
  CHECK(!scene.object_at(camera, {48, 48}, 900));
}

TEST_CASE("each of many objects is drawn once, and far ones with fewer triangles") {
  Things rocks;
  for (int i = 0; i < 15 * 15; ++i)
    rocks.push_back({"LRrk", 128.0 * (i % 15 - 7), 128.0 * (i - i % 15) / 15 - 896, 0.6});
  const OpenMap map(with_doodads(rocks));
  const Rect all = map.source->world().layout.extent();
  const Shot shot = shoot_from_above(*map.source, all, {256, 256});
  for (int i = 0; i < 15 * 15; ++i) CHECK(rise_at(shot, 16 + 16 * (i % 15), 16 + 16 * (i / 15)) > 10);
  CHECK(shoot_from_above(*map.source, all, {1600, 1600}).stats.triangles > 5 * shot.stats.triangles);
}

TEST_CASE("models are given back with their last user when room is short, and are held back beyond their budget") {
  const OpenMap map(with_model({{.texture = "art.blp"}}, Image(256, 256)));
  ModelLibrary library(*map.source->objects());
  library.set_budget(600'000);
  const size_t whole = library.get(0)->bytes;
  CHECK(whole > 256 * 256 * 4);
  CHECK(library.bytes() == 0);
  library.set_budget(whole / 2);
  CHECK(library.get(0)->bytes < whole / 10);
  CHECK(library.has_held_back());
}

TEST_CASE("regions are outlined, cameras give a view, and starts, mines, shops and camps are marked") {
  const OpenMap map({{"war3map.w3r", w3r_file(5, {{"Middle", 4, 4, 256}})},
                     {"war3map.w3c", w3c_file(0, false, {{"Opening", 0, 0, 1, 90}})},
                     {"war3mapUnits.doo", units_file(8, 11, false,
                                                     {{"sloc", -900, -900, 1, 0, 1},
                                                      {"ngol", 700, 700, 1, 0, 15, 9000},
                                                      {"ntav", -700, 700, 1, 0, 15},
                                                      {"nogr", 700, -700, 1, 0, 12},
                                                      {"nogm", 800, -700, 1, 0, 12}})}});
  CHECK(strongest_channel(map.from_above().picture(48, 32)) == 'b');
  CHECK(strongest_channel(map.from_above({.hidden_kinds = {"region"}}).picture(48, 32)) != 'b');
  const World& world = map.source->world();
  const Pose view = view_of(*map.source, *find_places(world.places, "opening", 1).at(0));
  CHECK(glm::distance(view.position, glm::dvec3(0, -922.67, 1367.91)) < 0.1);
  CHECK(view.pitch == -56);
  std::vector<std::string> texts;
  for (const PlacedMark& each : place_marks(world, top_view(world, world.layout.extent(), {400, 400}), 8,
                                            [](const std::string&) { return glm::dvec2(10); }))
    texts.push_back(each.mark->text);
  CHECK(joined(texts) == "2, 9,000, , 8");
  CHECK(find_objects(*map.source, "OGRE", {900, -700}, 5).at(0).name == "Ogre Mauler");
  CHECK(find_objects(*map.source, "ntav", {0, 0}, 5).size() == 1);
}

TEST_CASE("check finds an object outside the map, an unknown type, and missing imports") {
  Files files = with_model({{.texture = "war3mapImported\\Gone.blp"}, {.texture = "Textures\\Stock.blp"}});
  files["war3map.w3b"] = changes_file(
      2, false, {{"LTlt", "B000", {{"bfil", "Lost.mdl"}}}, {"LTlt", "B001", {{"bfil", "Abilities\\Spells\\A.mdl"}}}});
  files["war3map.doo"] = doo_file(8, false, {{"D000"}, {"B000"}, {"B001"}, {"LTlt", 5000}, {"D00Z"}, {"D00Z"}});
  files["war3mapUnits.doo"] = units_file(8, 11, false, {{"ratf"}, {"uDNR"}, {"sloc"}});
  const Findings findings = check_world(*OpenMap(files).source);
  CHECK(findings.count("object_outside_map") == 1);
  CHECK(findings.count("unknown_type") == 1);
  CHECK(findings.count("missing_import") == 2);
  CHECK(findings.total() == 4);
}

TEST_CASE("diff tells added, removed, moved and changed objects apart, however they are numbered") {
  const auto changes = [](const Things& before, const Things& after,
                          const Bytes& new_terrain = flat_map({})["war3map.w3e"]) {
    Files files = with_doodads(after);
    files["war3map.w3e"] = new_terrain;
    std::vector<std::string> lines;
    for (const ObjectChange& each : diff_objects(*OpenMap(with_doodads(before)).source, *OpenMap(files).source))
      lines.push_back(each.describe());
    return joined(lines, "\n");
  };
  const Things before{{"LTlt", 0, 0}, {"LRrk", 0, 100}, {"ZPsh", 0, 200}};
  CHECK(changes(before, before, w3e_file({.points = {17, 17, {.ground = 50}}, .west = -1024, .south = -1024})).empty());
  CHECK(changes(before, {{"LTlt", 0, 0, 1, 90}, {"LRrk", 64, 100}, {"ATtr", 0, 300}}) ==
        "doodad LTlt (Summer Tree Wall): changed at 0.0,0.0; angle 270 to 90\n"
        "doodad LRrk (Rocks): moved from 0.0,100.0 to 64.0,100.0\n"
        "doodad ZPsh (Shrub): removed at 0.0,200.0\n"
        "doodad ATtr (Ashenvale Tree Wall): added at 0.0,300.0");
}

TEST_CASE("a mesh is exported with a node for each object, and objects that look alike share theirs") {
  const OpenMap map({{"war3mapUnits.doo",
                      units_file(8, 11, false, {{"hfoo", 10, 20, 1, 90}, {"hfoo", 30, 40}, {"hfoo", 900, 900}})}});
  const auto exported = [&](bool has_objects) {
    export_world(*map.source, map.temp / "a.glb", {kMiddle, {}, has_objects});
    const Bytes bytes = read_file(map.temp / "a.glb");
    ByteReader reader = ByteReader(bytes, "a.glb").at(12);
    return parse_json(reader.chars(reader.slice(8).u32()), "a.glb");
  };
  const Value gltf = exported(true);
  REQUIRE(items(gltf["nodes"]).size() == 3);
  CHECK(items(gltf["nodes"])[1]["translation"].to_text() == "[10, 0, -20]");
  CHECK(number(items(items(gltf["nodes"])[1]["rotation"]).at(1)) == doctest::Approx(0.70711));
  CHECK(items(gltf["meshes"]).size() == 2);
  CHECK(items(gltf["meshes"])[1]["name"].to_text() == "Footman (stand-in)");
  CHECK(items(exported(false)["nodes"]).size() == 1);
}

TEST_CASE("projects open: w3x2lni's by its folder or its stub, and one with several maps by --world") {
  const TempFolder temp;
  temp.write_all("lni/map", flat_map(with_doodads({{"B000"}})));
  temp.write("lni/table/w3i.ini", "[map]\nmap_name = \"Made\"\n");
  temp.write("lni/table/destructable.ini", "[B000]\n_parent = \"LTlt\"\nfile = \"a.mdl\"\n");
  temp.write("lni/resource/A.mdx", mdx_file(800, {{}}));
  for (const auto& path :
       {temp / "lni", temp.write("lni/.w3x", ByteWriter().text("HM3W").u32(0).text("W2L\x01").pad_to(512).done())}) {
    const auto source = open(path);
    CHECK(source->world().name == "Made");
    CHECK(!source->objects()->model(0)->is_stand_in);
  }
  temp.write_all("root/maps/first.w3x", flat_map({}));
  temp.write("root/maps/second.w3x", mpq_file(flat_map({})));
  CHECK(has(open(temp / "root")->world().warnings.at(0), "has 2 maps, and maps/first.w3x is shown"));
  OpenOptions options;
  options.world = "Second";
  CHECK(open(temp / "root", options)->world().name == "second.w3x");
}

TEST_CASE("an island in shallow water keeps its shore at any size") {
  constexpr int kSide = 129;
  W3Terrain terrain{.points = {kSide, kSide, {.ground = -128, .water = true}}};
  for (int i = 0; i < 5 * 5; ++i) terrain.points(62 + i % 5, 62 + i / 5).ground = 0;
  const OpenMap map({{"war3map.w3e", w3e_file(terrain)}});
  for (const int side : {64, 128, 256}) {
    const Shot shot = shoot_from_above(*map.source, map.source->world().layout.extent(), {side, side});
    // The water lies 38.4 over the sea's floor.
    const auto dry = std::count_if(shot.depth.values().begin(), shot.depth.values().end(),
                                   [&](float depth) { return shot.depth(0, 0) - depth > 38.4F; });
    // The island is 5.4 tiles wide, and each of its shores may be off by the error allowed.
    CHECK(std::abs(std::sqrt(static_cast<double>(dry)) - 5.4 * side / (kSide - 1)) < 2 * 2.25);
  }
}

}  // namespace overland::testing
