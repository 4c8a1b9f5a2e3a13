#include "engine/render/debug/occlusion_queries.h"
#include "engine/render/debug/views.h"
#include "engine/render/frame/quality_fields.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/gl/shader_folder.h"
#include "engine/render/gl/shader_text.h"
#include "engine/tools/inspect/chunk_facts.h"
#include "engine/tools/map/overview_map.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

const Camera kOverRidges{.pose = {{6000, 2000, 300}, 0, -25}, .size = {240, 135}};

TEST_CASE("shaders from a folder take effect, a fault names its line, and the last good program stays") {
  use_opengl();
  const TempFolder temp;
  const std::unique_ptr<Source> source = open(sample("MillVale.lev"));
  const Camera camera{.pose = {{64, 48, 120}, 0, -89}, .size = {48, 48}};
  Scene scene(*source, {.quality = Quality::kFast, .props = false});
  const auto picture = [&] {
    scene.draw_loaded(camera);
    return scene.read_picture();
  };
  const Image usual = picture();
  const auto save = [&](const char* colour) {
    temp.write("mine.glsl", std::string("// mine\r\nconst vec4 kColour = ") + colour + ";\r\n");
    use_shaders_from(temp.path());
  };
  temp.write("terrain.frag", "out vec4 pixel;\n#include \"mine.glsl\"\nvoid main() { pixel = kColour; }\n");
  save("vec4(1, 0, 1, 1)");
  CHECK(shader_fault().empty());
  CHECK((picture()(24, 24) == rgb(0xFF00FF)));
  save("nonsense");
  CHECK(has(shader_fault(), "mine.glsl:2"));
  CHECK((picture()(24, 24) == rgb(0xFF00FF)));
  use_shaders_from({});
  CHECK((picture() == usual));
}

TEST_CASE("every maker's line numbers lead to the file") {
  const ShaderText text("a", {"ONE"}, {{"a", "x\n#include \"b\"\ny"}, {"b", "p\nq"}});
  CHECK(text.explain("0:5(3): error\n0(6) : error C1\nERROR: 0:3: bad") ==
        "b:2(3): error\na:3 : error C1\nERROR: a:1: bad");
  CHECK_THROWS_WITH(ShaderText("a", {}, {{"a", "#include \"a\""}}), "a:1: the includes run in a circle");
  CHECK_THROWS_WITH(ShaderText("a", {}, {{"a", "#include \"c\""}}), "a:1: there is no \"c\"");
}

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

TEST_CASE("each setting of a quality draws the same ground at both ends of its range") {
  use_opengl();
  const std::unique_ptr<Source> source = open(sample("MillVale.lev"));
  const Camera camera{.pose = {{64, 20, 70}, 0, -40}, .size = {96, 54}};
  Scene scene(*source, {.quality = Quality::kFast});
  scene.draw_loaded(camera);
  const Image usual = scene.read_picture();
  for (const QualityField& field : quality_fields()) {
    for (const double value : {field.low, field.high}) {
      if (value == field.in(settings_of(Quality::kFast))) continue;
      INFO(std::string(field.name), value);
      scene.set_settings({.quality = Quality::kFast, .tuning = {{field.name, value}}});
      scene.draw_loaded(camera);
      CHECK(change_between(scene.read_picture(), usual) < 25);
    }
  }
  const FunctionSource world = ridged_world();
  CHECK(shoot(world, kOverRidges, {.tuning = {{"error-pixels", 0.5}}}).stats.triangles >
        3 * shoot(world, kOverRidges, {.tuning = {{"error-pixels", 8}}}).stats.triangles);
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
