#include "engine/render/scene.h"

#include <glm/geometric.hpp>

#include "engine/sources/open_world.h"
#include "engine/terrain/queries.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

constexpr glm::ivec2 kSize(256, 144);
const SceneSettings kFastScene{.quality = Quality::kFast};

int sky_pixels(const Scene& scene) {
  const Grid<float> depth = scene.read_depth();
  return static_cast<int>(std::count(depth.values().begin(), depth.values().end(), 0.0F));
}

/// Looks down steeply enough, and from low enough, that every ray meets the world.
Camera random_view_down(const Source& source, Random& random) {
  const Rect extent = source.world().layout.extent();
  const glm::dvec2 at = extent.min + extent.size() * glm::dvec2(random.between(0.35, 0.65), random.between(0.35, 0.65));
  const double clearance = 2 * std::pow(extent.size().y / 40, random.between(0, 1));
  return {.pose = {{at, height_at(source, at).value() + clearance}, random.between(0, 360), random.between(-90, -62)},
          .size = kSize};
}

void check_no_holes(const Source& source, int poses) {
  use_opengl();
  Scene scene(source, kFastScene);
  Random random(7);
  for (int i = 0; i < poses; ++i) {
    CAPTURE(i);
    scene.draw_loaded(random_view_down(source, random));
    REQUIRE(sky_pixels(scene) == 0);
  }
}

void check_no_holes_in_flight(const Source& source) {
  use_opengl();
  Scene scene(source, kFastScene);
  const Rect extent = source.world().layout.extent();
  int incomplete_frames = 0;
  for (int frame = 0; frame < 150; ++frame) {
    CAPTURE(frame);
    const glm::dvec2 at = extent.min + extent.size() * (0.35 + 0.002 * frame);
    const Camera camera{.pose = {{at, height_at(source, at).value() + 150}, 11.0 * frame, -62}, .size = kSize};
    frame == 0 ? scene.draw_loaded(camera) : scene.draw(camera);
    incomplete_frames += scene.is_loaded() ? 0 : 1;
    REQUIRE(sky_pixels(scene) == 0);
  }
  CHECK(incomplete_frames > 0);
}

}  // namespace

TEST_CASE("no sky shows through the ground from 200 seeded poses, or in a fast flight while chunks arrive") {
  std::unique_ptr<Source> source;
  SUBCASE("sharp ridges") { source = std::make_unique<FunctionSource>(ridged_world()); }
  SUBCASE("the built-in world") { source = open_world({}); }
  check_no_holes(*source, 200);
  check_no_holes_in_flight(*source);
}

REAL_FILES_CASE("the Iliac Bay has no holes, from 200 seeded poses and in flight") {
  use_opengl();
  const std::unique_ptr<Source> source = open(corpus("daggerfall"));
  check_no_holes(*source, 200);
  check_no_holes_in_flight(*source);
}

TEST_CASE("without stitching the same check finds cracks") {
  use_opengl();
  const FunctionSource source = ridged_world();
  Scene scene(source, {.quality = Quality::kFast, .stitching = false});
  Random random(7);
  int cracks = 0;
  for (int i = 0; i < 200 && cracks == 0; ++i) {
    scene.draw_loaded(random_view_down(source, random));
    cracks += sky_pixels(scene);
  }
  CHECK(cracks > 0);
}

TEST_CASE("an eye in a valley that coarse ground fills in still sees ground") {
  use_opengl();
  // The shaft lies between the root chunk's samples, which are 32 apart.
  const FunctionSource plateau({.cells = {4096, 4096}}, 0, 500, [](glm::ivec2 at) {
    return glm::distance(glm::vec2(at), glm::vec2(2064)) < 12 ? 0.0F : 500.0F;
  });
  Scene scene(plateau, kFastScene);
  scene.draw_loaded({.pose = {{2064, 2064, 1e6}, 0, -90}, .size = kSize});
  scene.draw({.pose = {{2064, 2064, 5}, 0, -90}, .size = kSize});
  REQUIRE(!scene.is_loaded());
  CHECK(sky_pixels(scene) == 0);
}

TEST_CASE("the drawn ground lies within 2.2 pixels of the true one") {
  use_opengl();
  const FunctionSource source = ridged_world();
  Scene scene(source, kFastScene);
  const Camera camera{.pose = {{2000, 1500, 100}, 50, -15}, .size = {640, 360}};
  scene.draw_loaded(camera);
  const Grid<float> depth = scene.read_depth();
  std::vector<double> errors;
  for (int y = 0; y < depth.height(); y += 2) {
    for (int x = 0; x < depth.width(); x += 2) {
      if (depth(x, y) == 0) continue;
      const Ray ray = camera.ray_through({x + 0.5, y + 0.5});
      const glm::dvec3 drawn = ray.at(depth(x, y) / glm::dot(ray.direction, camera.forward()));
      errors.push_back(std::abs(drawn.z - height_at(source, drawn).value_or(drawn.z)) / camera.pixel_size(depth(x, y)));
    }
  }
  REQUIRE(errors.size() > 30'000);
  std::sort(errors.begin(), errors.end());
  CHECK(errors[errors.size() * 99 / 100] <= 2.2);
}

TEST_CASE("millimetre steps show at the far corner of a 819 km world, and depth holds from 1 m to 1,000 km") {
  use_opengl();
  const glm::ivec2 cells(128'000, 64'000);
  const FunctionSource slope({.spacing = 6.4, .cells = cells}, -64'000, 0,
                             [&](glm::ivec2 at) { return static_cast<float>(at.x - cells.x) / 2; });
  Scene scene(slope, kFastScene);
  const auto depth_below = [&](double x, double z) {
    scene.draw_loaded({.pose = {{x, 409'590 - z / 10, z}, 0, -90}, .size = {33, 33}});
    return scene.read_depth()(16, 16);
  };
  for (int step = 0; step < 5; ++step) {
    const double from_edge = 3.2 + 0.005 * step;
    CHECK(std::abs(depth_below(819'200 - from_edge, 0.75) - (0.75 + from_edge / 12.8)) < 1e-4);
  }
  CHECK(depth_below(819'200 - 12'800, 999'000) == doctest::Approx(1e6).epsilon(1e-5));
}

TEST_CASE("every pixel without ground gets a background, although what ground must cover is left out") {
  use_opengl();
  const std::unique_ptr<Source> source = open_world({});
  REQUIRE(source->world().is_solid);
  Scene scene(*source, {.quality = Quality::kFast, .props = false});
  Random random(3);
  for (int i = 0; i < 20; ++i) {
    const glm::dvec3 eye(random.between(-5e4, 9e4), random.between(-5e4, 9e4), random.between(5e3, 9e4));
    scene.draw_loaded({.pose = {eye, random.between(0, 360), random.between(-90, 10)}, .size = {96, 54}});
    const Image picture = scene.read_picture();
    REQUIRE(std::count(picture.values().begin(), picture.values().end(), rgb(0)) == 0);
  }
}

TEST_CASE("the sky is blue, and ground that faces the sun is brighter") {
  use_opengl();
  const FunctionSource roof({.cells = {256, 256}}, 0, 128,
                            [](glm::ivec2 at) { return static_cast<float>(128 - std::abs(at.x - 128)); });
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    Scene scene(roof, {.quality = quality, .hour = 9});
    scene.draw_loaded({.pose = {{128, -100, 200}, 0, -20}, .size = kSize});
    const Image picture = scene.read_picture();
    CHECK(picture(10, 2).b > picture(10, 2).r + 40);
    CHECK(picture(150, 100).g > picture(106, 100).g + 40);
  }
}

}  // namespace overland::testing
