#include "engine/chunk/build_chunk.h"
#include "engine/kit/landform.h"
#include "engine/support/image_filters.h"
#include "engine/terrain/queries.h"
#include "tests/fixtures/elevation.h"
#include "tests/fixtures/fable.h"
#include "tests/fixtures/tes.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;

/// The mean difference of green between pixels that are `apart`, from row `top` on.
double contrast(const Image& picture, glm::ivec2 apart, int top = 0) {
  double sum = 0;
  const glm::ivec2 end = glm::ivec2(picture.width(), picture.height()) - apart;
  for (int y = top; y < end.y; ++y) {
    for (int x = 0; x < end.x; ++x) sum += std::abs(picture(x, y).g - picture(x + apart.x, y + apart.y).g);
  }
  return sum / (end.x * (end.y - top));
}

std::unique_ptr<Source> rocky_plugin(const TempFolder& temp, const std::function<int(int, int)>& height) {
  const Bytes land = land_body({.height = height, .layers = {{9, 0}, {9, 1}, {9, 2}, {9, 3}}});
  return open(temp.write("a.esp", plugin_file({.worlds = {{.cells = {{.land = land}}}}, .textures = {{9, "Rock"}}})));
}

}  // namespace

TEST_CASE("a stand-in looks no more like itself one repeat on than anywhere else") {
  const TempFolder temp;
  const auto source = rocky_plugin(temp, [](int, int) { return 9; });
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    // Four repeats of 64 pixels.
    const Image map = shoot_from_above(*source, {glm::dvec2(1024), glm::dvec2(1024 + 4 * source->art().layer_repeat)},
                                       {256, 256}, {.quality = quality})
                          .picture;
    CHECK(contrast(map, {64, 0}) > 0.8 * contrast(map, {51, 0}));
    CHECK(contrast(map, {51, 0}) > 3);
  }
}

TEST_CASE("the same mountain has snow in Norway and none on the equator") {
  const TempFolder temp;
  const auto blue_of_summit = [&](double latitude) {
    const auto source = open(
        temp.write("a.tif", tiff_file({.columns = 65,
                                       .rows = 65,
                                       .value = [](int x, int y) { return 2400 - 40 * std::hypot(x - 32, y - 32); },
                                       .place = {{10, latitude, 0.003, 0.003}},
                                       .keys = {{1024, 2}}})));
    return shoot_from_above(*source, source->world().layout.extent(), {64, 64}).picture(32, 32).b;
  };
  CHECK(blue_of_summit(61) > 150);
  CHECK(blue_of_summit(1) < 110);
}

TEST_CASE("a survey's sea shows none of the land's pictures") {
  const TempFolder temp;
  const auto source =
      open(temp.write("a.tif", tiff_file({.columns = 129,
                                          .rows = 129,
                                          .value = [](int x, int) { return std::max(10 * (x - 100), 0); },
                                          .place = {{0, 0, 500, 500}}})));
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    const Image sea =
        shoot_from_above(*source, {glm::dvec2(20'000), glm::dvec2(22'000)}, {256, 256}, {.quality = quality}).picture;
    CHECK(strongest_channel(sea(128, 128)) == 'b');
    CHECK(contrast(sea, {3, 0}) < 0.3);
  }
}

TEST_CASE("a cliff's picture is not stretched") {
  const TempFolder temp;
  const auto source = rocky_plugin(temp, [](int, int y) { return 10 + 100 * std::clamp(y - 10, 0, 8); });
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    const Image wall =
        shoot(*source, {.pose = {{2048, 1000, 3200}, 0, 0}, .size = {128, 128}}, {.quality = quality}).picture;
    CHECK(contrast(wall, {0, 2}) > 0.7 * contrast(wall, {2, 0}));
  }
}

TEST_CASE("chunks with the same layers share a draw") {
  const TempFolder temp;
  const auto source = open(temp.write("a.r32", raw_file(1025, 1025, "f32", [](int, int) { return 300.0; })));
  const SceneSettings settings{.quality = Quality::kFull, .distance = 1e6};  // a distance leaves out the land beyond
  const DrawStats stats = shoot(*source, {.pose = {{5000, 2000, 900}, 0, -25}, .size = {960, 540}}, settings).stats;
  CHECK(stats.draws < stats.chunks / 2);
}

TEST_CASE("no sky shows under the land beyond the edge, where a gorge runs out of the world") {
  const TempFolder temp;
  const auto gorge = [](int x, int) { return std::abs(x - 437) < 6 ? 100.0 : 900.0; };
  const auto source = open(temp.write("a.r32", raw_file(1025, 1025, "f32", gorge)));
  const double spacing = source->world().layout.spacing;
  const Camera camera{.pose = {{437 * spacing, 1024 * spacing - 1500, 200}, 0, 0}, .size = {128, 128}};
  const Shot shot = shoot(*source, camera, {.quality = Quality::kFast});
  CHECK(shot.depth(64, 62) == 0);
  CHECK(shot.picture(64, 0).b > 190);
  for (int x = 0; x < 128; ++x) CHECK(shot.picture(x, 62).b < 190);
}

TEST_CASE("a valley is darker than its ridges, and an even slope is not") {
  const TempFolder temp;
  const auto light_at_middle = [&](const HeightAt& height) {
    const auto source = open(temp.write("a.r32", raw_file(1025, 1025, "f32", height)));
    const SampleGrid grid{{448, 448}, 1, {129, 129}};
    Grid<float> heights(129, 129);
    source->sample_heights(grid, heights);
    const Grid<glm::vec2> slopes(129, 129);
    Grid<Rgba> colour(129, 129, rgb(0xC8C8C8));
    const Patch patch{{}, grid, heights, slopes};
    Landform(*source, patch, 64).shade(colour);
    return colour(64, 64).g;
  };
  CHECK(light_at_middle([](int x, int) { return 9 + 6 * std::abs(x - 512); }) < 175);
  CHECK(light_at_middle([](int x, int) { return 9000 - 6 * std::abs(x - 512); }) == 200);
  CHECK(light_at_middle([](int x, int) { return 9 + 6 * x; }) >= 199);
}

TEST_CASE("ground at a grazing angle keeps most of a supersampled frame's detail in full, and does not shimmer") {
  const auto gulf = open_world({});
  const glm::dvec2 at(308'000, 237'000);
  const double ground = height_at(*gulf, at).value();
  REQUIRE(ground > 40);  // not the sea
  const auto frame = [&](int scale, double aside) {
    const Camera camera{.pose = {{at.x + aside, at.y, ground + 20}, 0, -6}, .size = glm::ivec2(320, 180) * scale};
    return resized(shoot(*gulf, camera, {.quality = Quality::kFull, .props = false}).picture, 320, 180);
  };
  const Image plain = frame(1, 0);
  const Image fine = frame(4, 0);
  CHECK(contrast(plain, {1, 0}, 90) > 0.7 * contrast(fine, {1, 0}, 90));

  // The step moves the ground by less than a pixel.
  const auto change = [&](const Image& before, int scale) {
    const Image after = frame(scale, 0.1);
    double sum = 0;
    for (int y = 90; y < 180; ++y) {
      for (int x = 0; x < 320; ++x) sum += std::abs(before(x, y).g - after(x, y).g);
    }
    return sum;
  };
  CHECK(change(plain, 1) < 1.3 * change(fine, 4));
}

TEST_CASE("Fable's themes grow what they name, and bare ground has none of it") {
  const TempFolder temp;
  const auto plants_for = [&](const char* theme, bool props = true) {
    const auto source = open(temp.write("a.lev", lev_file({.themes = {{2, theme}}})));
    return build_chunk(*source, source->world().layout.root(), {.props = props}).images.plants;
  };
  const auto is_tree = [](const Plant& plant) { return plant.size.y > 5; };
  const std::vector<Plant> wood = plants_for("GROUND_BIGTREES");
  CHECK(std::count_if(wood.begin(), wood.end(), is_tree) > 20);
  const std::vector<Plant> heath = plants_for("GROUND_BRACKEN");
  CHECK((heath.size() > 100 && std::none_of(heath.begin(), heath.end(), is_tree)));
  CHECK(plants_for("GROUND_STREET").empty());
  CHECK(plants_for("GROUND_BIGTREES", false).empty());
}

TEST_CASE("no tree stands past the edge of a level that does not fill its chunk") {
  const TempFolder temp;
  const auto source =
      open(temp.write("a.lev", lev_file({.width = 96, .height = 32, .themes = {{2, "GROUND_BIGTREES"}}})));
  const std::vector<Plant> wood = build_chunk(*source, source->world().layout.root(), {}).images.plants;
  CHECK(wood.size() > 20);
  CHECK(
      std::all_of(wood.begin(), wood.end(), [](const Plant& plant) { return plant.root.x < 96 && plant.root.y < 32; }));
}

}  // namespace overland::testing
