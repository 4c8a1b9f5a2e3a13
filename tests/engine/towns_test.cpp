#include <map>
#include <numeric>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/chunk/build_chunk.h"
#include "engine/render/gl/caps.h"
#include "engine/sources/daggerfall/install.h"
#include "engine/sources/daggerfall/towns/town_models.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/navigator.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/diff/diff.h"
#include "engine/tools/diff/object_diff.h"
#include "engine/tools/inspect/object_list.h"
#include "engine/tools/json.h"
#include "formats/input_file.h"
#include "formats/text/text.h"
#include "tests/fixtures/daggerfall_models.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace daggerfall;
using fixtures::Files;

/// The south-west corner of Testwick's western block.
constexpr glm::dvec2 kBlock(4 * 819.2 + 48 * 6.4, 2 * 819.2 + 56 * 6.4);

struct Town {
  explicit Town(const Files& files) : source(open(temp.write_all("ARENA2", files))) {}

  [[nodiscard]] glm::dvec3 at(double x, double y, double z) const {
    return {kBlock + glm::dvec2(x, y), height_at(*source, kBlock + glm::dvec2(x, y)).value() + z};
  }
  /// By id: how each object is drawn.
  [[nodiscard]] std::map<std::string, std::string> drawn() const {
    std::map<std::string, std::string> ways;
    for (const PlacedObject& object : source->objects()->objects_in(kEverywhere, 0)) {
      const Value record = object_record(*source->objects(), object, DrawnAs(*source->objects())(object));
      ways[record["id"].to_text()] = record["drawn_as"].to_text();
    }
    return ways;
  }
  [[nodiscard]] std::vector<Building> boxes() const { return surface_of(*source, {0, 4, 2}).buildings; }

  TempFolder temp;
  std::unique_ptr<Source> source;
};

Files without(Files files, const std::string& name) {
  files.erase(name);
  return files;
}

}  // namespace

TEST_CASE("pictures are swapped by climate and season as the game does") {
  const auto swapped = [](int archive, int record, GroundSet style, Season season = Season::kWinter) {
    return swapped_picture({archive, record}, style, season).archive;
  };
  CHECK(swapped(112, 0, kTemperateSet, Season::kRain) == 312);
  CHECK(swapped(12, 0, kMountainSet) == 113);
  CHECK(swapped(312, 0, kDesertSet) == 12);
  CHECK(swapped(35, 0, kSwampSet) == 435);
  CHECK((swapped(9, 3, kTemperateSet) == 310 && swapped(9, 4, kTemperateSet) == 309));
  CHECK((swapped(74, 0, kSwampSet) == 474 && swapped(74, 3, kSwampSet) == 74));
  CHECK((swapped(141, 0, kTemperateSet) == 341 && swapped(141, 0, kSwampSet) == 141));
  CHECK((swapped(82, 1, kMountainSet) == 83 && swapped(82, 2, kMountainSet) == 82));
  CHECK((swapped(171, 0, kSwampSet) == 171 && swapped(502, 0, kTemperateSet) == 502));
  CHECK((is_window({313, 3}) && is_window({171, 2}) && is_window({76, 9}) && is_window({80, 2})));
  CHECK((!is_window({312, 2}) && !is_window({210, 3}) && !is_window({376, 0}) && !is_window({80, 1})));
}

TEST_CASE("a town's models come from ARCH3D.BSA or PACKED.DAT, and one that is missing or odd is a box, alone") {
  Files files = fixtures::daggerfall_town();
  const std::map<std::string, std::string> all{
      {"120", "model"}, {"121", "model"}, {"445", "model"}, {"210.29", "stand-in"}};
  const Town whole(files);
  CHECK(whole.drawn() == all);
  CHECK(whole.boxes().empty());
  CHECK(whole.source->world().warnings.empty());

  Files disc = without(files, "ARCH3D.BSA");
  CHECK(Town(disc).boxes().size() == 2);
  CHECK(Town(disc).drawn().at("120") == "stand-in");
  disc["packed.dat"] = fixtures::packed_dat({{"ARCH3D.BSA", files.at("ARCH3D.BSA")}});
  CHECK(Town(disc).drawn() == all);

  const Bytes sound = fixtures::model_record("v2.7", fixtures::house_faces({512, 256, 512}, 112, 3));
  files["ARCH3D.BSA"] = fixtures::numbered_bsa({{120, sound}, {121, Bytes(99, 'x')}, {121, sound}});
  const Town odd(files);
  CHECK(odd.drawn() == std::map<std::string, std::string>{
                           {"120", "model"}, {"121", "stand-in"}, {"445", "hidden"}, {"210.29", "stand-in"}});
  REQUIRE(odd.boxes().size() == 1);
  CHECK(odd.boxes()[0].south_west.x == 4 * 128 + 48 + 11);
  CHECK(has(joined(odd.source->world().warnings), "ARCH3D.BSA: model 121: has version"));
  CHECK(has(joined(odd.source->world().warnings), "lacks 1 of the models that blocks use, such as 445"));
}

TEST_CASE("a house shows its climate's picture the right way round, and at night its glass and the lamp shine") {
  const Town town(fixtures::daggerfall_town());
  const Camera camera{.pose = {town.at(40, -12, 6), 0, -5}, .size = {320, 180}};
  const auto seen = [&](const Image& picture, glm::dvec3 point) {
    const glm::ivec2 pixel = camera.project(point).value();
    return picture(pixel.x, pixel.y);
  };
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    const Image day = shoot(*town.source, camera, {.quality = quality, .hour = 12}).picture;
    const Image night = shoot(*town.source, camera, {.quality = quality, .hour = 23}).picture;
    CHECK(strongest_channel(seen(day, town.at(22, 19.2, 3))) == 'b');
    CHECK(strongest_channel(seen(day, town.at(29, 19.2, 3))) == 'g');
    const Rgba glass = seen(night, town.at(22, 19.2, 3));
    CHECK((glass.r > 180 && glass.b < glass.r - 80));
    CHECK(seen(night, town.at(29, 19.2, 3)).g < 130);
    CHECK(seen(night, town.at(54, 15, 0)).g > 1.5 * seen(night, town.at(28, 15, 0)).g);
  }
}

TEST_CASE("the windows of boxes shine at night too") {
  const Town town(without(fixtures::daggerfall_town(), "ARCH3D.BSA"));
  const auto lit_pixels = [&](double hour) {
    const Image picture =
        shoot(*town.source, {.pose = {town.at(25.6, 4, 3), 0, 0}, .size = {160, 90}}, {.hour = hour}).picture;
    return std::count_if(picture.values().begin(), picture.values().end(),
                         [](Rgba pixel) { return pixel.r > 190 && pixel.g > 120 && pixel.b < pixel.r - 80; });
  };
  CHECK(lit_pixels(23) > 30);
  CHECK(lit_pixels(12) == 0);
}

TEST_CASE("a flat faces the camera from every side, at its stored size") {
  Files files = fixtures::daggerfall_town();
  files["TEXTURE.210"] = fixtures::texture_file(30, 64, [](int, int, int y) { return y < 32 ? 255 : 0; });
  const Town town(files);
  for (const double heading : {90, 180, 300}) {
    Camera camera{.pose = {town.at(51.2, 12.8, 0.9), heading, 0}, .size = {120, 90}};
    camera.pose.position -= 5.0 * camera.forward();
    const Grid<float> with = shoot(*town.source, camera).depth;
    const Grid<float> bare = shoot(*town.source, camera, {.hidden_kinds = {"flat"}}).depth;
    const int covered = std::inner_product(with.values().begin(), with.values().end(), bare.values().begin(), 0,
                                           std::plus<>(), std::not_equal_to<>());
    CHECK(std::abs(covered * std::pow(camera.pixel_size(5), 2) - 2.4 * 0.6) < 0.15);
  }
}

TEST_CASE("with indirect draws a city takes a few calls, and looks as it does without") {
  use_opengl();
  const Town city(fixtures::daggerfall_city());
  const Camera camera{.pose = view_of(*city.source, city.source->world().places.at(0).position, 200),
                      .size = {480, 270}};
  const Shot indirect = shoot(*city.source, camera, {.quality = Quality::kFast});
  // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): they are about to change
  const gl::Caps offered = gl::caps();
  gl::Caps without = offered;
  without.indirect_draws = false;
  gl::set_caps(without);
  const Shot direct = shoot(*city.source, camera, {.quality = Quality::kFast});
  gl::set_caps(offered);
  CHECK(change_between(indirect.picture, direct.picture) == 0);
  CHECK(direct.stats.draws > 120);
  CHECK(indirect.stats.draws < (offered.indirect_draws ? direct.stats.draws / 3 : direct.stats.draws + 1));
}

TEST_CASE("from afar a house is a few faces in its own colours, inside its bounds") {
  const TempFolder temp;
  const Landscape landscape = read_install(temp.write_all("ARENA2", fixtures::daggerfall_city()), {});
  const ObjectModel model = TownModels(landscape, Season::kSummer).model(1000, kTemperateSet);
  const ModelMesh& far = model.meshes.at(2);
  REQUIRE(far.parts.size() == 1);
  CHECK((far.parts[0].indices.size() <= 54 && !far.parts[0].picture));
  for (const ModelVertex& vertex : far.vertices) {
    CHECK(vertex.colour == (vertex.normal.z > 0.5F ? Rgba{230, 25, 40} : Rgba{62, 193, 40}));
    CHECK((std::abs(vertex.position.x) < 6.31F && vertex.position.z < 7.01F));
  }
}

TEST_CASE("a walker stops at the walls of models and of boxes, slides along them, and never lands inside") {
  for (const Files& files : {fixtures::daggerfall_town(), without(fixtures::daggerfall_town(), "ARCH3D.BSA")}) {
    const Town town(files);
    const auto walked = [&](double heading, double hurry) {
      Navigator walker(*town.source, {.pose = {town.at(25.6, 12, 2), heading, 0}});
      walker.set_mode(Navigator::Mode::kWalk);
      for (int step = 0; step < 10; ++step) walker.advance({0, 8 * hurry, 0}, 0.25);
      return glm::dvec2(walker.camera().pose.position) - kBlock;
    };
    CHECK(glm::distance(walked(0, 5), glm::dvec2(25.6, 18.7)) < 0.05);
    CHECK((walked(8, 1).x > 28 && walked(8, 1).y < 18.8));
    CHECK(walked(180, 1).y < -10);

    Navigator flier(*town.source, {.pose = {town.at(25.6, 25.6, 2), 0, 0}});
    flier.set_mode(Navigator::Mode::kWalk);
    const glm::dvec2 from_house = glm::abs(glm::dvec2(flier.camera().pose.position) - kBlock - 25.6);
    CHECK(std::max(from_house.x, from_house.y) > 6.4);

    Navigator visitor(*town.source, {.pose = {town.at(0, -300, 200), 0, -30}});
    visitor.walk_at(town.at(25.6, 25.6, 0));
    while (visitor.is_travelling()) visitor.advance(glm::dvec3(0), 0.2);
    CHECK(visitor.mode() == Navigator::Mode::kWalk);
    CHECK(Value(town.source->cell_at(visitor.camera().pose.position))["tile"]["record"].to_text() == "46");
    CHECK(visitor.camera().pose.heading == 90);
  }
}

TEST_CASE("diff finds a model that moved in its block") {
  Files moved = fixtures::daggerfall_town();
  Bytes& blocks = moved.at("BLOCKS.BSA");
  blocks.at(4 + 11) = 40;
  const Town before(fixtures::daggerfall_town());
  const Town after(moved);
  const std::vector<Difference> patches = diff_worlds(*before.source, *after.source);
  REQUIRE(patches.size() == 1);
  const std::vector<ObjectChange> changes = diff_objects(*before.source, *after.source, patches);
  REQUIRE(changes.size() == 1);
  CHECK((changes[0].id == "120" && changes[0].at.x - changes[0].from.x == doctest::Approx(1)));
}

REAL_FILES_CASE("in the real bay") {
  const std::filesystem::path bay = corpus("daggerfall");
  const std::filesystem::path extras = corpus("daggerfall-models");
  OpenOptions options;
  options.game_data = extras / "ARENA2";

  SUBCASE("blocks hold the known things, and every corner hedge lies on marked cells") {
    const Landscape landscape = read_install(bay, options);
    std::array<int, 5>
        counts{};  // houses, all models of buildings, loose ones, corner hedges, and those off their marks
    for (const auto& [name, block] : landscape.blocks) {
      for (const BlockModel& model : block.models) {
        counts[0] += model.is_house ? 1 : 0;
        ++counts[model.building >= 0 ? 1 : 2];
        if (model.id != 750) continue;
        ++counts[3];
        const PlacedObject frame{.angle = static_cast<float>(model.angle) * 360 / kTurnSteps};
        for (const Face& face : decode_model(landscape.models.at(750).record, 750, "")) {
          glm::vec3 middle(0);
          for (const FaceCorner& corner : face.corners) middle += glm::vec3(corner.position[0], corner.position[1], 0);
          const bool is_level = std::all_of(face.corners.begin(), face.corners.end(), [&](const FaceCorner& each) {
            return each.position[2] == face.corners[0].position[2];
          });
          const glm::ivec2 cell = (frame.placed(middle / static_cast<float>(face.corners.size())) +
                                   glm::vec3(model.position[0], model.position[1], 0)) /
                                  64.0F;
          counts[4] += is_level && block.automap.clamped(cell.x, 63 - cell.y) == kOpenGround ? 1 : 0;
        }
      }
    }
    CHECK(counts == std::array{6532, 7237, 7707, 655, 0});
    const Block& guild = landscape.blocks.at("MAGEAA00.RMB");
    CHECK((guild.models.size() == 20 && guild.models[0].id == 223 && guild.models[0].position == Point{1928, 1016, 0}));
    CHECK(guild.flats.at(0).foot == Point{3373, 1738, -2});
  }
  SUBCASE("all 91 models have the exported faces, bounds and texels") {
    const Value expected = parse_json(as_text(read_file(extras / "models_expected.json")), "expected")["models"];
    const Bytes archive = read_file(extras / "ARENA2/ARCH3D.BSA");
    const std::vector<BsaRecord> records = decode_bsa(archive, "a", BsaKind::kNumbered);
    CHECK(records.size() == 91);
    for (const BsaRecord& record : records) {
      CAPTURE(record.id);
      const Value& known = expected[std::to_string(record.id)];
      const std::vector<Face> faces = decode_model(record.bytes, record.id, "a");
      CHECK(static_cast<double>(faces.size()) == number(known["faces"]));
      const Value::List& corners = items(known["first_face"]["corners"]);
      REQUIRE(faces[0].corners.size() == corners.size());
      for (size_t k = 0; k < corners.size(); ++k) {
        const FaceCorner& corner = faces[0].corners[k];
        for (size_t axis = 0; axis < 3; ++axis)
          CHECK(std::abs(corner.position.at((3 - axis) % 3) - number(items(corners[k]["at"]).at(axis))) < 0.01);
        for (size_t axis = 0; axis < 2 && faces[0].picture.archive > 1; ++axis)
          CHECK(std::abs(corner.texel.at(axis) - number(items(corners[k]["texel"]).at(axis))) <= 1.1);
      }
    }
  }
  SUBCASE("no two boxes of a great city share a face's plane where they overlap") {
    const auto source = open(bay);
    for (const glm::ivec2 pixel : {glm::ivec2(207, 286), {859, 255}, {397, 156}}) {
      const std::vector<Building> boxes = surface_of(*source, {0, pixel.x, pixel.y}).buildings;
      REQUIRE(boxes.size() > 500);
      int shared = 0;
      for (const Building& a : boxes) {
        for (const Building& b : std::span(boxes.data(), &a)) {
          const glm::vec4 ours(glm::vec2(a.south_west), glm::vec2(a.south_west) + a.cells);
          const glm::vec4 theirs(glm::vec2(b.south_west), glm::vec2(b.south_west) + b.cells);
          if (ours.x >= theirs.z || theirs.x >= ours.z || ours.y >= theirs.w || theirs.y >= ours.w) continue;
          shared += glm::any(glm::equal(ours, theirs)) ||
                            (a.wall_height == b.wall_height && a.roof_height + b.roof_height == 0)
                        ? 1
                        : 0;
        }
      }
      CHECK(shared == 0);
    }
  }
  SUBCASE("walking to a city lands on an open street") {
    options.game_data = extras / "ARENA2-standins";
    const auto source = open(bay, options);
    for (const char* name : {"Daggerfall", "Wayrest", "Sentinel", "Gothshire"}) {
      Navigator visitor(*source, {});
      visitor.walk_at(find_places(source->world().places, name, 1).at(0)->position);
      while (visitor.is_travelling()) visitor.advance(glm::dvec3(0), 0.5);
      const glm::dvec3 start = visitor.camera().pose.position;
      CHECK(Value(source->cell_at(start))["tile"]["record"].to_text() == "46");
      visitor.advance({0, 8, 0}, 1);
      CHECK(glm::distance(start, visitor.camera().pose.position) > 10);
    }
  }
}

}  // namespace overland::testing
