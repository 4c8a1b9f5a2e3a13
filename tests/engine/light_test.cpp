#include "engine/support/image_filters.h"
#include "engine/terrain/queries.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using Tuning = std::map<std::string, double>;

SceneSettings full_with(Tuning tuning, double hour = 15) {
  return {.quality = Quality::kFull, .hour = hour, .tuning = std::move(tuning)};
}

double green_around(const Image& picture, glm::ivec2 middle) {
  return mean_colour(cropped(picture, middle.x - 2, middle.y - 2, 5, 5)).g;
}

/// Level ground at 0, with a wall of 40 m to the north of y = 256.
FunctionSource walled_yard() {
  return {{.cells = {512, 512}}, 0, 40, [](glm::ivec2 at) { return at.y > 256 ? 40.0F : 0.0F; }};
}

constexpr Camera kBeforeTheWall{.pose = {{256, 244, 3}, 0, -12}, .size = {160, 90}};

}  // namespace

TEST_CASE("a linear frame shows opaque ground as the shaders' own tone map does, and debug views exactly") {
  const FunctionSource world = ridged_world();
  const Camera camera{.pose = {{6000, 2000, 300}, 0, -15}, .size = {160, 90}};
  SceneSettings linear = full_with({{"samples", 1}});
  SceneSettings direct = full_with({{"samples", 1}, {"linear-frame", 0}});
  CHECK(change_between(shoot(world, camera, linear).picture, shoot(world, camera, direct).picture) < 0.4);
  linear = full_with({{"ambient-occlusion", 1}, {"glow", 1}, {"still-passes", 4}});
  direct = full_with({{"linear-frame", 0}});
  CHECK(shoot(world, camera, linear).depth == shoot(world, camera, direct).depth);
  linear.view = direct.view = "slope";
  CHECK(shoot(world, camera, linear).picture == shoot(world, camera, direct).picture);
}

TEST_CASE("ambient occlusion darkens the foot of a wall, and leaves open ground alone") {
  const FunctionSource yard = walled_yard();
  const Image plain = shoot(yard, kBeforeTheWall, full_with({})).picture;
  const Image occluded = shoot(yard, kBeforeTheWall, full_with({{"ambient-occlusion", 1}})).picture;
  const glm::ivec2 foot = kBeforeTheWall.project({256, 256, 0.1}).value();
  const glm::ivec2 open_ground = kBeforeTheWall.project({256, 249, 0}).value();
  CHECK(green_around(occluded, foot) < 0.93 * green_around(plain, foot));
  CHECK(green_around(occluded, open_ground) == doctest::Approx(green_around(plain, open_ground)).epsilon(0.005));
}

TEST_CASE("the sun glows over a ridge beside it, and nothing glows with the sun behind the eye") {
  const FunctionSource yard = walled_yard();
  const auto gain = [&](double heading) {
    const Camera camera{.pose = {{256, 100, 3}, heading, 12}, .size = {320, 180}, .fov = 40};
    const Tuning clear{{"clouds", 0}};
    Tuning glowing = clear;
    glowing["glow"] = 1;
    return change_between(shoot(yard, camera, full_with(clear, 17)).picture,
                          shoot(yard, camera, full_with(glowing, 17)).picture);
  };
  CHECK(gain(262) > 0.05);
  CHECK(gain(82) < 0.01);
}

TEST_CASE("water mirrors the land behind it") {
  const auto gulf = open_world({});
  const Camera camera{.pose = {{305'350, 237'050, 60}, 330, -4}, .size = {160, 90}, .fov = 30};
  const Image plain = shoot(*gulf, camera, full_with({})).picture;
  const Image mirroring = shoot(*gulf, camera, full_with({{"reflections", 1}})).picture;
  CHECK(green_around(mirroring, {60, 39}) < 0.9 * green_around(plain, {60, 39}));  // dark hills in place of the sky
  CHECK(change_between(cropped(plain, 0, 0, 160, 12), cropped(mirroring, 0, 0, 160, 12)) == 0);
}

TEST_CASE("a town flickers far less from frame to frame in ultra's stills than in full's") {
  use_opengl();
  const auto gulf = open_world({});
  const auto flicker = [&](Quality quality) {
    Scene scene(*gulf, {.quality = quality});
    std::array<Image, 3> frames;
    for (size_t i = 0; i < frames.size(); ++i) {
      scene.draw_loaded(
          {.pose = {{306'300 + 0.5 * static_cast<double>(i), 235'900, 300}, 345, -11}, .size = {96, 54}, .fov = 10});
      frames.at(i) = scene.read_picture();
    }
    int count = 0;
    for (size_t i = 0; i < frames[0].values().size(); ++i)
      count += std::abs(frames[0].values()[i].g - 2 * frames[1].values()[i].g + frames[2].values()[i].g) > 12 ? 1 : 0;
    return count;
  };
  const int in_full = flicker(Quality::kFull);
  REQUIRE(in_full > 100);
  CHECK(4 * flicker(Quality::kUltra) < in_full);
}

TEST_CASE("shadow maps that are kept in flight stay in place, and settle on what a still draws") {
  use_opengl();
  const auto lake = open(sample("citadel-lake.w3x"));
  Camera camera{.pose = {{900, -4500, 1100}, 0, -25}, .size = {160, 90}};
  const SceneSettings settings{.quality = Quality::kMedium, .hour = 16.5, .frame_seconds = 1};
  Scene scene(*lake, settings);
  scene.draw_loaded(camera);
  const size_t all_drawn = scene.stats().triangles;
  camera.pose.position.x += 60;
  scene.draw(camera);
  CHECK(scene.stats().triangles < all_drawn);
  const Image kept = scene.read_picture();
  while (!scene.is_settled()) scene.draw(camera);
  const Image still = shoot(*lake, camera, settings).picture;
  SceneSettings unshaded = settings;
  unshaded.shadows = false;
  const double of_shadows = change_between(still, shoot(*lake, camera, unshaded).picture);
  CHECK(change_between(kept, still) < of_shadows / 4);
  CHECK(change_between(scene.read_picture(), still) < of_shadows / 20);
}

}  // namespace overland::testing
