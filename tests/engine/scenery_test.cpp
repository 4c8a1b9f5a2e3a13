#include <set>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/chunk/prop_groups.h"
#include "engine/chunk/shadows.h"
#include "engine/chunk/wet_squares.h"
#include "engine/sources/daggerfall/towns/footprints.h"
#include "engine/stream/streamer.h"
#include "engine/support/image_filters.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/tour.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/map/labels.h"
#include "formats/image/png.h"
#include "formats/text/text.h"
#include "tests/fixtures/daggerfall.h"
#include "tests/support/allocations.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

const Source& gulf() {
  static const std::unique_ptr<Source> source = open_world({});
  return *source;
}

Camera over_the_capital(glm::ivec2 size) {
  const Place& capital = *find_places(gulf().world().places, "Amberhold", 1).at(0);
  return {.pose = view_of(gulf(), capital.position, capital.radius), .size = size};
}

}  // namespace

TEST_CASE("a switch of detail under a fixed camera is faded: no frame has a quarter of the change") {
  use_opengl();
  const Camera camera{.pose = {{306'300, 235'900, 2500}, 345, -30}, .size = {320, 180}};
  Camera farther = camera;
  farther.fov = 95;  // chooses chunks about one level coarser
  SceneSettings settings{.quality = Quality::kFull, .props = false, .frame_seconds = 1.0 / 60};
  Scene scene(gulf(), settings);
  scene.draw_loaded(camera);
  const Image fine = scene.read_picture();
  settings.frozen = farther;
  scene.set_settings(settings);
  scene.draw_loaded(camera);
  Image last = scene.read_picture();
  const double unfaded = change_between(last, fine);
  for (int frame = 0; frame < 24; ++frame) scene.prepare(camera);  // a morph is shorter than the rest before it

  settings.frozen.reset();
  scene.set_settings(settings);
  double largest = 0;
  for (int frame = 0; frame == 0 || !scene.is_settled(); ++frame) {
    scene.draw(camera);
    const Image now = scene.read_picture();
    largest = std::max(largest, change_between(std::exchange(last, now), now));
  }
  MESSAGE("largest change in a frame " << largest << "; without the fade " << unfaded);
  CHECK(largest < 0.7);  // half of it is the vertices on chunks' edges, which move at once under sharp fields and woods
  CHECK(largest < unfaded / 4);
  CHECK(change_between(last, fine) == 0);
}

TEST_CASE("a town that was evicted looks the same when the camera comes back") {
  use_opengl();
  const Camera camera = over_the_capital({256, 144});
  Scene scene(gulf(), {.quality = Quality::kFast, .memory_mib = 48});
  scene.draw_loaded(camera);
  const Image before = scene.read_picture();
  const ChunkKey nearest = scene.streamer().drawn().front()->chunk.key;
  for (int hop = 1; hop < 12 && scene.streamer().cache().chunks().contains(nearest); ++hop)
    scene.draw_loaded({.pose = {{30'000.0 * hop, 350'000, 4000}, 0, -40}, .size = camera.size});
  REQUIRE(!scene.streamer().cache().chunks().contains(nearest));
  scene.draw_loaded(camera);
  CHECK(change_between(before, scene.read_picture()) == 0);
  CHECK(change_between(before, shoot(gulf(), camera, {.quality = Quality::kFast, .props = false}).picture) > 1);
}

#ifndef __SANITIZE_ADDRESS__
TEST_CASE("flying among chunks that are loaded allocates nothing") {
  use_opengl();
  Scene scene(gulf(), {.quality = Quality::kFast});
  const auto lap = [&, start = over_the_capital({160, 90})](void (Scene::*draw)(const Camera&)) {
    const size_t before = allocations_so_far();
    for (int frame = 0; frame < 40; ++frame) {
      Camera camera = start;
      camera.pose.position.x += 6 * std::abs(frame - 20);
      (scene.*draw)(camera);
    }
    return allocations_so_far() - before;
  };
  CHECK(lap(&Scene::draw_loaded) > 0);
  scene.set_settings({.quality = Quality::kFast, .loading = false});
  // Lists grow until they fit the busiest frame, and which that is depends on when the workers' meshes come.
  int laps = 1;
  while (laps < 20 && lap(&Scene::draw) > 0) ++laps;
  CHECK(laps < 20);
}
#endif

TEST_CASE("an automap's L-shaped house becomes two wings, the right way up") {
  daggerfall::Block block;
  for (int y = 0; y < 12; ++y) {
    for (int x = 0; x < 10; ++x) block.automap(2 + x, 4 + y) = x < 4 || y < 3 ? daggerfall::kFirstHouse : 0;
  }
  block.automap(40, 40) = daggerfall::kGroundFlat;
  const std::vector<daggerfall::Footprint> wings = daggerfall::trace_footprints(block);
  REQUIRE(wings.size() == 2);
  CHECK((wings[0].cells.min == glm::ivec2(2, 48) && wings[0].cells.max == glm::ivec2(6, 60)));
  CHECK((wings[1].cells.min == glm::ivec2(2, 57) && wings[1].cells.max == glm::ivec2(12, 60)));
}

TEST_CASE("the trees of a coarse chunk stand where its children have them") {
  const glm::ivec2 pixel = gulf().world().layout.cell_at({309'000, 241'000}) / kChunkCells;
  const ChunkKey parent = ChunkKey{0, pixel.x, pixel.y}.parent();
  std::vector<Plant> fine;
  for (int quarter = 0; quarter < 4; ++quarter) {
    const std::vector<Plant> plants = build_chunk(gulf(), parent.child(quarter), {}).images.plants;
    fine.insert(fine.end(), plants.begin(), plants.end());
  }
  const std::vector<Plant> coarse = build_chunk(gulf(), parent, {}).images.plants;
  const auto kept = std::count_if(coarse.begin(), coarse.end(), [&](const Plant& tree) {
    return std::any_of(fine.begin(), fine.end(),
                       [&](const Plant& each) { return glm::vec2(each.root) == glm::vec2(tree.root); });
  });
  REQUIRE(coarse.size() > 100);
  CHECK(static_cast<size_t>(kept) >= coarse.size() * 95 / 100);
}

TEST_CASE("each prop is in one group, by its square, and a group's first few are all that can be seen") {
  Random random(5);
  const SampleGrid grid{{256, 512}, 2, glm::ivec2(129)};
  for (const auto& [count, squares] : {std::pair{0, 0}, {7, 1}, {1700, 4}, {9000, 16}}) {
    std::vector<PropKey> keys(count);
    for (PropKey& key : keys)
      key = {{random.between(256, 512), random.between(512, 768)}, static_cast<float>(random.between(0.01, 9))};
    const Grouping grouping = grouping_of(keys, grid, 400);
    CHECK(std::set(grouping.order.begin(), grouping.order.end()).size() == keys.size());
    REQUIRE(std::ssize(grouping.groups) == squares);
    const double side = 256 / std::sqrt(std::max(squares, 1));
    size_t next = 0;
    for (const PropGroup& group : grouping.groups) {
      CHECK(std::exchange(next, group.first + group.count) == group.first);
      const auto own = std::span(grouping.order).subspan(group.first, group.count);
      CHECK(std::all_of(own.begin(), own.end(),
                        [&](uint32_t i) { return std::abs(keys[i].place.x - keys[own[0]].place.x) <= side; }));
      const auto left_out = own.subspan(group.count_at(4));
      CHECK(!left_out.empty());
      CHECK(std::none_of(left_out.begin(), left_out.end(), [&](uint32_t i) { return keys[i].cull_size > 4; }));
    }
    CHECK(next == keys.size());
  }
}

TEST_CASE("ground is wet at its water and on the shore, and dry a square away") {
  Random random(6);
  const SampleGrid grid{{1024, 512}, 4, glm::ivec2(129)};
  CHECK(!WetSquares(Grid<Rgba>(129, 129, rgb(0x405060))).any());
  for (int trial = 0; trial < 200; ++trial) {
    Grid<Rgba> colour(129, 129, rgb(0x405060));
    const glm::ivec2 pool{random.below(129), random.below(129)};
    colour(pool.x, pool.y).a = 254;
    const WetSquares wet(colour);
    for (int probe = 0; probe < 50; ++probe) {
      const glm::ivec2 at = glm::clamp(pool + glm::ivec2{random.below(61), random.below(61)} - 30, 0, 128);
      const int apart = std::max(std::abs(at.x - pool.x), std::abs(at.y - pool.y));
      if (apart <= 3 || apart > 21) CHECK(wet.any_in(grid, grid.at(at.x, at.y), grid.at(at.x, at.y)) == (apart <= 3));
    }
    CHECK(wet.any_in(grid, grid.first, grid.last()));
  }
}

TEST_CASE("the game's nature pictures are used where they are found, at their stored size") {
  const TempFolder temp;
  fixtures::Files files = fixtures::daggerfall_install();
  files["TEXTURE.504"] = fixtures::texture_file(32, 64, [](int, int x, int) { return x < 32 ? 0 : 255; });
  const std::unique_ptr<Source> source = open(temp.write_all("ARENA2", files));
  const std::vector<Plant> plants = build_chunk(*source, {0, 4, 6}, {}).images.plants;
  REQUIRE(plants.size() > 1000);
  const Image& picture = source->art().plants.at(static_cast<size_t>(plants[0].picture));
  CHECK(picture(10, 64).a == 0);
  CHECK(picture(110, 64) == Rgba{255, 0, 40});
  CHECK(plants[0].size.x / plants[0].size.y == doctest::Approx(96.0 / 48));
}

TEST_CASE("loose replacement pictures of any size take the place of the game's, and a bad one is named") {
  const TempFolder temp;
  const std::filesystem::path game = temp.write_all("ARENA2", fixtures::daggerfall_install());
  OpenOptions options;
  options.game_data = temp.write_all("Unity", {{"DaggerfallUnity_Data/StreamingAssets/Textures/302_1-0.PNG",
                                                encode_png(Image(300, 200, rgb(0xFF00FF)))},
                                               {"504_12-0.png", encode_png(Image(50, 100, rgb(0x00FFFF)))},
                                               {"302_2-0_Normal.png", encode_png(Image(8, 8, rgb(0x8080FF)))},
                                               {"302_3-0.png", Bytes(9)}});
  const std::unique_ptr<Source> plain = open(game);
  const std::unique_ptr<Source> modded = open(game, options);
  constexpr int kTemperate = 2 * 56;
  const GroundArt& art = modded->art();
  CHECK(art.pictures.at(kTemperate + 1) == Image(256, 256, rgb(0xFF00FF)));
  for (const int kept : {2, 3})
    CHECK(glm::distance(mean_colour(art.pictures.at(kTemperate + kept)),
                        mean_colour(plain->art().pictures.at(kTemperate + kept))) < 2);
  CHECK(std::count(art.plants.begin(), art.plants.end(), Image(128, 128, rgb(0x00FFFF))) == 1);
  CHECK(has(joined(modded->world().warnings), "302_3-0.png"));
  options.others["style"] = 1.0;
  CHECK(has(joined(open(game, options)->world().warnings), "show in the faithful style only"));
}

TEST_CASE("a plateau in the next chunk casts a shadow as long as the sun's height says") {
  const FunctionSource step({.cells = {512, 512}}, 0, 50, [](glm::ivec2 at) { return at.x >= 160 ? 50.0F : 0.0F; });
  const Chunk chunk = build_chunk(step, {0, 0, 1}, {}).chunk;
  const Grid<uint8_t> light = sunlight_on(step, chunk, {2, 0, 1});  // the shadow ends at x = 60
  REQUIRE(!light.empty());
  CHECK(light(50, 64) == 255);
  CHECK(light(90, 64) == 0);
  const Grid<uint8_t> from_the_west = sunlight_on(step, chunk, {-2, 0, 1});
  CHECK(std::count(from_the_west.values().begin(), from_the_west.values().end(), 0) == 0);
}

TEST_CASE("a tower shades the ground away from the sun, in both qualities") {
  struct Yard : FunctionSource {
    Yard() : FunctionSource({.spacing = 2, .cells = {128, 128}}, 0, 1, [](glm::ivec2) { return 0.0F; }) {}
    void paint(const Patch& /*patch*/, Surface& surface) const override {
      std::fill(surface.colour.values().begin(), surface.colour.values().end(), rgb(0x808080));
      surface.buildings.push_back({.south_west = {60, 60, 0},
                                   .cells = {8, 8},
                                   .wall_height = 40,
                                   .wall_colour = {},
                                   .roof_colour = {},
                                   .gone_at = 99});
    }
  } const yard;
  const Camera camera{.pose = {{128, 128, 200}, 0, -89}, .size = {200, 200}};
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    // At noon the sun stands 52 degrees high in the south, so the shadow ends 31 m north of the wall.
    const Image picture = shoot(yard, camera, {.quality = quality, .hour = 12}).picture;
    const auto brightness = [&](double x, double y) {
      const glm::ivec2 pixel = camera.project({x, y, 0}).value_or(glm::dvec2(0));
      return picture(pixel.x, pixel.y).r;
    };
    CHECK(brightness(128, 160) < 0.7 * brightness(128, 96));
    CHECK(brightness(128, 174) > 0.97 * brightness(128, 96));
    CHECK(brightness(144, 160) > 0.97 * brightness(128, 96));
  }
}

TEST_CASE("labels never overlap, and the capital has one") {
  Labeller labeller(gulf());
  Camera camera = over_the_capital({1280, 720});
  for (const double height : {0, 2000, 20'000}) {
    camera.pose.position += glm::dvec3(0, -height, height);
    const std::vector<Label> labels =
        labeller.place(camera, [](const std::string& text) { return glm::dvec2(8 * text.size(), 16); });
    CHECK(
        std::any_of(labels.begin(), labels.end(), [](const Label& label) { return label.place->name == "Amberhold"; }));
    for (const Label& a : labels) {
      for (const Label& b : labels) {
        const glm::dvec2 shared = glm::min(a.box.max, b.box.max) - glm::max(a.box.min, b.box.min);
        REQUIRE((&a == &b || shared.x <= 0 || shared.y <= 0));
      }
    }
  }
}

TEST_CASE("a tour goes from place to place and stays above the ground") {
  Navigator navigator(gulf(), over_the_capital({320, 180}));
  Tour tour;
  std::unordered_set<const Place*> visited;
  for (int step = 0; step < 400; ++step) {
    visited.insert(tour.advance(gulf(), navigator, 0.25));
    navigator.advance(glm::dvec3(0), 0.25);
    REQUIRE(navigator.clearance() > 1);
  }
  CHECK(visited.size() >= 3);
}

}  // namespace overland::testing
