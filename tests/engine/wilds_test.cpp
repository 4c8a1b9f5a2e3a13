#include "engine/nature/wilds.h"

#include <set>

#include "engine/nature/country_layers.h"
#include "engine/nature/nature.h"
#include "engine/nature/outland.h"
#include "engine/terrain/queries.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

constexpr std::array kWildPatterns{Pattern::kCanopy, Pattern::kSnow};

/// A level chunk, wooded west of sample 64 and under snow from there on.
Surface wild_chunk(const Layout& layout, const SampleGrid& grid, float finest_pixel) {
  const Grid<float> heights(grid.count.x, grid.count.y, 10);
  const Grid<glm::vec2> slopes(grid.count.x, grid.count.y);
  Surface surface;
  surface.colour = {grid.count.x, grid.count.y, rgb(0x406030)};
  surface.layers = {{0, {grid.count.x, grid.count.y}}, {1, {grid.count.x, grid.count.y}}};
  for (int y = 0; y < grid.count.y; ++y) {
    for (int x = 0; x < grid.count.x; ++x) surface.layers[grid.x(x) < 64 ? 0 : 1].weights(x, y) = 255;
  }
  const Patch patch{{}, grid, heights, slopes, true, -1, finest_pixel};
  plant_wilds(layout, patch, kWildPatterns, {{}, 500, 1000}, surface);
  World world;
  world.layout = layout;
  lay_country(world, patch, kWildPatterns, surface);
  return surface;
}

TEST_CASE("wild woods are as thick on a fine survey as on a coarse one, and chunks agree on their trees") {
  for (const double spacing : {2.0, 20.0}) {
    CAPTURE(spacing);
    const Layout layout{.spacing = spacing, .cells = {256, 256}};
    const Surface fine = wild_chunk(layout, {{0, 0}, 1, {129, 129}}, 0);
    std::set<std::pair<float, float>> roots;
    double wooded = 0;
    for (const Plant& plant : fine.plants) {
      REQUIRE(plant.root.z == doctest::Approx(10));
      REQUIRE(roots.emplace(plant.root.x, plant.root.y).second);
      wooded += plant.root.x < 63 && plant.size.y > 5 ? 1 : 0;
    }
    const double hectares = 63 * 128 * spacing * spacing / 1e4;
    CHECK((wooded / hectares > 100 && wooded / hectares < 170));
    CHECK(static_cast<double>(fine.plants.size()) < 1.5 * wooded);
    CHECK((fine.layers.at(kWoodFloor).weights(10, 10) == 255 && fine.layers.at(kSnowfield).weights(100, 10) == 255));

    const Surface coarse = wild_chunk(layout, {{0, 0}, 2, {129, 129}}, 3);
    CHECK(coarse.layers.empty());
    int shared = 0;
    for (const Plant& plant : coarse.plants) {
      if (plant.root.x > 60 || plant.root.y >= 128) continue;
      REQUIRE(roots.contains({plant.root.x, plant.root.y}));
      ++shared;
    }
    CHECK(shared > wooded / 6);
  }
}

TEST_CASE("ultra grows grass on a plugin's stand-ins, but its debug views show the stored layers and the true depth") {
  use_opengl();
  const auto hills = open(sample("HillCountry.esm"));
  const glm::dvec2 at(-3000, -9000);
  const Camera camera{.pose = {{at, height_at(*hills, at).value() + 120}, 0, -30}, .size = {96, 54}};
  const auto shot = [&](double wild, const char* view) {
    return shoot(*hills, camera,
                 {.quality = Quality::kUltra,
                  .view = view,
                  .tuning = {{"wild-nature", wild}, {"still-passes", 1}, {"cloud-volume", 0}}});
  };
  CHECK(shot(1, "").stats.triangles > 2 * shot(0, "").stats.triangles);
  const Shot weights = shot(1, "weights");
  const Shot plain = shot(0, "weights");
  CHECK((weights.picture == plain.picture && weights.depth == plain.depth));
}

TEST_CASE("the land beyond the edge joins the world, is no mirror image of it, and ends") {
  constexpr int kSide = 100;
  Overview world{{10, 10}, {kSide, kSide}, {kSide, kSide, rgb(0x507040)}, {kSide, kSide, {127, 127, 255}}};
  for (int y = 0; y < kSide; ++y) {
    for (int x = 0; x < kSide; ++x)
      world.heights(x, y) = static_cast<float>(200 + 90 * std::sin(x / 5.0) * std::cos(y / 7.0));
  }
  const Outland outland = invent_outland(world, 500, 0, true);
  REQUIRE((outland.margin == glm::ivec2(50)));
  double step = 0;
  double unlike = 0;
  for (int y = 0; y < kSide; ++y) {
    REQUIRE(outland.maps.heights(50, 50 + y) == world.heights(0, y));
    step += std::abs(outland.maps.heights(49, 50 + y) - world.heights(0, y)) / kSide;
    unlike += std::abs(outland.maps.heights(38, 50 + y) - world.heights(12, y)) / kSide;
    REQUIRE((outland.maps.colour(0, 50 + y).a == 0 && outland.maps.heights(0, 50 + y) == 0));
  }
  CHECK(step < 15);
  CHECK(unlike > 25);
}

}  // namespace
}  // namespace overland::testing
