#include "engine/render/debug/occlusion_queries.h"
#include "engine/render/debug/views.h"
#include "engine/render/gl/graphics.h"
#include "engine/tools/inspect/chunk_facts.h"
#include "engine/tools/map/overview_map.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

const Camera kOverRidges{.pose = {{6000, 2000, 300}, 0, -25}, .size = {240, 135}};

TEST_CASE("passes are timed only on request") {
  use_opengl();
  const FunctionSource world = ridged_world();
  for (const bool is_timed : {false, true}) {
    Scene scene(world, {.times_passes = is_timed});
    scene.draw_loaded(kOverRidges);
    finish_drawing();
    const std::vector<PassTime>& times = scene.pass_times();
    CHECK(std::any_of(times.begin(), times.end(), [](const PassTime& time) {
            return time.name == std::string("ground") && time.gpu_ms > 0;
          }) == is_timed);
  }
}

TEST_CASE("wires lie over any view, and a frozen selection has its outlines") {
  const FunctionSource world = ridged_world();
  const auto count = [](const Image& picture, const auto& is_it) {
    return std::count_if(picture.values().begin(), picture.values().end(), is_it);
  };
  const auto is_dark = [](Rgba pixel) { return pixel.r + pixel.g + pixel.b < 110; };
  for (const char* view : {"", "normals"}) {
    CAPTURE(view);
    CHECK(count(shoot(world, kOverRidges, {.view = view, .wireframe = true}).picture, is_dark) >
          count(shoot(world, kOverRidges, {.view = view}).picture, is_dark) + 1000);
  }
  const Camera behind{.pose = {{6000, 0, 1500}, 0, -25}, .size = kOverRidges.size};
  const auto is_white = [](Rgba pixel) { return pixel == rgb(0xFFFFFF); };
  CHECK(count(shoot(world, behind, {.frozen = kOverRidges, .outlines_frozen = true}).picture, is_white) >
        count(shoot(world, behind, {.frozen = kOverRidges}).picture, is_white) + 100);
}

TEST_CASE("what lies behind the drawn ground is not in sight") {
  use_opengl();
  const FunctionSource wall({.spacing = 1, .cells = {128, 128}}, 0, 40,
                            [](glm::ivec2 at) { return std::abs(at.y - 60) < 3 ? 40.0F : 0.0F; });
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    Scene scene(wall, {.quality = quality});
    scene.draw_loaded({.pose = {{64, 0, 20}, 0, 0}, .size = {100, 100}});
    const Rect middle{{45, 40}, {55, 50}};
    scene.sight().ask(std::vector<OcclusionQueries::Card>{{middle, 50}, {middle, 70}, {{{45, 2}, {55, 10}}, 70}});
    CHECK((scene.sight().answers(true) == std::vector{true, false, true}));
  }
}

TEST_CASE("a chunk says why it was not split") {
  use_opengl();
  const FunctionSource world = ridged_world();
  const auto reason = [&](const SceneSettings& settings, glm::dvec2 position) {
    Scene scene(world, settings);
    scene.draw_loaded(kOverRidges);
    return Value(describe_chunk(scene.streamer(), world.world().layout, kOverRidges, position))["not split"].to_text();
  };
  CHECK(reason({.error_pixels = 0.1}, {6000, 2600}) == "it has the full detail");
  CHECK(reason({.error_pixels = 8}, {6000, 8000}) == "it is fine enough");
  CHECK(
      has(reason({.memory_mib = 1, .error_pixels = 0.1}, {6000, 2600}), "the memory budget is reached; its error is"));
}

TEST_CASE("no two levels share a colour") {
  for (int level = 1; level < 24; ++level) {
    for (int other = 0; other < level; ++other) CHECK((level_colour(level) != level_colour(other)));
  }
}

TEST_CASE("a piece of the map is finer than the whole, and lies where it says") {
  const FunctionSource step({.spacing = 2, .cells = {4096, 4096}}, 0, 50,
                            [](glm::ivec2 at) { return at.x > 1100 ? 50.0F : 0.0F; });
  const MapPiece piece = overview_map(step, {{2000, 3000}, {2400, 3200}}, 256);
  REQUIRE(piece.picture.width() == 201);
  CHECK((piece.area.min == glm::dvec2(2000, 3000)));
  CHECK((piece.picture(100, 50) != piece.picture(90, 50) && piece.picture(110, 50) == piece.picture(90, 50)));
}

}  // namespace
}  // namespace overland::testing
