#include <glm/geometric.hpp>

#include "engine/render/light/conditions.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"
#include "engine/terrain/climate.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/planet.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

/// 200 km of grey plain with one ridge, dry and warm in the west, and cloudy in the east.
class WeatherWorld final : public FunctionSource {
 public:
  WeatherWorld()
      : FunctionSource(
            {.spacing = 100, .cells = {2048, 2048}}, 0, 600,
            [](glm::ivec2 at) { return static_cast<float>(std::max(600 - 100 * std::abs(at.y - 1040), 0)); }),
        own_(FunctionSource::world()) {
    own_.goes_on_outside = true;
    climate_.air = {2, 1};
    climate_.air(0, 0) = {0, 0, 1};
    climate_.air(1, 0) = {1, 0, 0};
    climate_.moons = 2;
  }
  [[nodiscard]] const World& world() const override { return own_; }
  [[nodiscard]] const Climate* climate() const override { return &climate_; }

 private:
  World own_;
  Climate climate_;
};

constexpr glm::ivec2 kWeatherSize(128, 72);

glm::vec3 band_colour(const Image& picture, int first, int count) {
  return mean_colour(cropped(picture, 0, first, picture.width(), count));
}

TEST_CASE("clouds follow the climate, an overcast is grey, rain darkens the ground, and snow lies where it is cold") {
  use_opengl();
  const WeatherWorld world;
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    CAPTURE(static_cast<int>(quality));
    Scene scene(world, {.quality = quality});
    const auto picture = [&](std::optional<Weather> weather, double x = 190'000) {
      scene.set_settings({.quality = quality, .hour = 12, .weather = weather});
      scene.draw_loaded({.pose = {{x, 50'000, 20}, 0, 10}, .size = kWeatherSize});
      return scene.read_picture();
    };
    const auto blueness = [](const Image& image) { return band_colour(image, 0, 24).b - band_colour(image, 0, 24).r; };
    const auto ground = [](const Image& image) { return band_colour(image, 60, 12).g; };
    const Image clear = picture(Weather::kClear);
    const Image overcast = picture(Weather::kOvercast);
    CHECK(blueness(overcast) < blueness(clear) / 3);
    CHECK(ground(picture(Weather::kRain)) < ground(overcast) - 5);
    CHECK(scene.stats().shows_water);
    CHECK(ground(picture(Weather::kSnow)) > ground(overcast) + 35);
    CHECK(ground(picture(Weather::kSnow, 10'000)) < ground(picture(Weather::kSnow)) - 10);
    if (quality == Quality::kFull) CHECK(blueness(picture({})) < 0.7 * blueness(picture({}, 10'000)));
  }
}

TEST_CASE("fog lies in the valleys, and maps and debug views have no weather") {
  use_opengl();
  const WeatherWorld world;
  const Camera camera{.pose = {{20'000, 101'500, 500}, 0, -12}, .size = kWeatherSize};
  const auto picture = [&](const Camera& from, Weather weather, const char* view = "") {
    return shoot(world, from,
                 {.quality = Quality::kFull, .hour = 12, .view = view, .shadows = false, .weather = weather})
        .picture;
  };
  const Image clear = picture(camera, Weather::kClear);
  const Image foggy = picture(camera, Weather::kFog);
  const auto change_at = [&](glm::dvec3 point) {
    const glm::ivec2 pixel = camera.project(point).value();
    return std::abs(foggy(pixel.x, pixel.y).b - clear(pixel.x, pixel.y).b);
  };
  CHECK(change_at({20'000, 103'200, 0}) > 25);
  CHECK(change_at({20'000, 103'850, 450}) < 12);
  CHECK((picture(camera, Weather::kStorm, "slope") == picture(camera, Weather::kClear, "slope")));
  const Rect area{{0, 0}, {9000, 9000}};
  CHECK((shoot_from_above(world, area, {32, 32}, {.weather = Weather::kSnow}).picture ==
         shoot_from_above(world, area, {32, 32}).picture));
}

TEST_CASE("clouds hide the ground from above, can be flown into, drift, and leave the depth alone") {
  use_opengl();
  const WeatherWorld world;
  for (const Quality quality : {Quality::kFull, Quality::kUltra}) {
    CAPTURE(static_cast<int>(quality));
    Scene scene(world, {.quality = quality, .tuning = {{"still-passes", 1}}});
    const auto shot = [&](Weather weather, double height, double seconds = 0) {
      scene.set_settings(
          {.quality = quality, .hour = 12, .seconds = seconds, .tuning = {{"still-passes", 1}}, .weather = weather});
      scene.draw_loaded({.pose = {{150'000, 50'000, height}, 0, -50}, .size = kWeatherSize});
      return Shot{scene.read_picture(), scene.read_depth(), {}};
    };
    const Shot clear = shot(Weather::kClear, 6000);
    const Shot covered = shot(Weather::kOvercast, 6000);
    CHECK(mean_colour(covered.picture).g > mean_colour(clear.picture).g + 40);
    CHECK((covered.depth == clear.depth));
    const Image fair = shot(Weather::kFair, 6000).picture;
    CHECK((shot(Weather::kFair, 6000).picture == fair));
    CHECK(change_between(shot(Weather::kFair, 6000, 100).picture, fair) > 3);
    if (quality != Quality::kUltra) continue;
    const auto sky_over_ground = [&](Weather weather) {
      shot(weather, 2800);
      scene.draw_loaded({.pose = {{150'000, 50'000, 2800}, 0, 0}, .size = kWeatherSize});
      const Image level = scene.read_picture();
      const glm::vec3 sky = band_colour(level, 14, 10);
      const glm::vec3 ground = band_colour(level, 50, 10);
      return std::abs((sky.b - sky.r) - (ground.b - ground.r));
    };
    CHECK(sky_over_ground(Weather::kOvercast) < sky_over_ground(Weather::kClear) / 2);
  }
}

TEST_CASE("a world may have two moons, whose phases go by the day") {
  use_opengl();
  const WeatherWorld world;
  const auto lit_pixels = [&](int day) {
    const Image picture = shoot(world, {.pose = {{20'000, 50'000, 20}, 180, 52}, .size = {240, 135}, .fov = 40},
                                {.quality = Quality::kFast, .hour = 0, .weather = Weather::kClear, .day = day})
                              .picture;
    glm::ivec2 counts(0);  // ruddy and white
    for (const Rgba pixel : picture.values())
      counts += glm::ivec2(pixel.r > 120 && pixel.r > pixel.b + 25, pixel.r > 120 && pixel.b >= pixel.r);
    return counts;
  };
  const glm::ivec2 first = lit_pixels(0);
  CHECK((first.x > 400 && first.y > 40));
  CHECK(lit_pixels(12).x < first.x / 10);
}

TEST_CASE("from high up the picture bends, with space over its limb, and a pixel still gives the true point") {
  use_opengl();
  const WeatherWorld world;
  Camera camera{.pose = {{100'000, 20'000, 150'000}, 0, -42}, .size = {160, 90}};
  CHECK(bend_for(world, {.pose = {{100'000, 20'000, 5000}}}) == 0);
  camera.bend = bend_for(world, camera);
  const Shot shot = shoot(world, camera, {.quality = Quality::kFast, .hour = 12});
  const auto first_lit_row = [&](int x) {
    int y = 0;
    while (y < 89 && shot.picture(x, y).b < 60) ++y;
    return y;
  };
  CHECK(first_lit_row(80) > 2);
  CHECK(first_lit_row(0) > first_lit_row(80) + 6);
  for (const glm::dvec3 point : {glm::dvec3(30'000, 190'000, 0), {150'000, 104'000, 600}}) {
    const glm::dvec2 pixel = camera.project(point).value();
    CHECK(glm::distance(ground_under(world, camera, pixel).value(), point) < 5);
    CHECK(glm::distance(cast_ray(world, camera.ray_through(pixel)).value_or(glm::dvec3(0)), point) > 500);
    CHECK(shot.depth(static_cast<int>(pixel.x), static_cast<int>(pixel.y)) > 0);
  }
}

TEST_CASE("a camera that rolls sees the same ground, turned") {
  use_opengl();
  const FunctionSource world = ridged_world();
  Camera camera{.pose = {{6000, 2000, 300}, 0, -15}, .size = {100, 100}};
  const Shot level = shoot(world, camera);
  camera.roll = 90;
  const Shot rolled = shoot(world, camera);
  Image turned(100, 100);
  for (int y = 0; y < 100; ++y) {
    for (int x = 0; x < 100; ++x) turned(x, y) = rolled.picture(y, 99 - x);
  }
  CHECK(change_between(turned, level.picture) < 1.5);
  CHECK(change_between(rolled.picture, level.picture) > 10);
}

TEST_CASE("a running clock leaves chunks their baked light, and the scene catches up when it stops") {
  use_opengl();
  const FunctionSource world = ridged_world();
  const Camera camera{.pose = {{6000, 2000, 300}, 0, -25}, .size = {64, 36}};
  SceneSettings settings{.quality = Quality::kFast, .hour = 17, .frame_seconds = 0.1};
  Scene scene(world, settings);
  scene.draw_loaded(camera);
  for (int tick = 0; tick < 8; ++tick) {
    settings.hour += 0.02;
    scene.set_settings(settings);
    scene.draw(camera);
    REQUIRE(scene.is_loaded());
  }
  CHECK(!scene.is_settled());
  while (!scene.is_settled()) scene.draw(camera);
  CHECK(change_between(scene.read_picture(), shoot(world, camera, settings).picture) < 0.6);
}

}  // namespace
}  // namespace overland::testing
