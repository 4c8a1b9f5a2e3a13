#include <glm/geometric.hpp>

#include "engine/render/light/atmosphere.h"
#include "engine/render/light/daylight.h"
#include "engine/support/image_filters.h"
#include "engine/terrain/queries.h"
#include "tests/fixtures/daggerfall.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

constexpr glm::ivec2 kSkyPictureSize(160, 90);

FunctionSource plain(double spacing) {
  return {{.spacing = spacing, .cells = {256, 256}}, 0, 1, [](glm::ivec2) { return 0.0F; }};
}

glm::vec3 mean_of_rows(const Image& picture, int top, int count) {
  return mean_colour(cropped(picture, 0, top, picture.width(), count));
}

}  // namespace

TEST_CASE("the air lets through what its optical depth says, and nothing from below the horizon") {
  const Atmosphere& air = Atmosphere::of_earth();
  // Molecules, aerosols and ozone, each with the height of its column.
  const double green_depth = 13.558e-3 * 8 + 1.1 * 20e-3 * 1.2 + 1.85e-3 * 15;
  CHECK(air.sunlight(0, 1).g == doctest::Approx(std::exp(-green_depth)).epsilon(0.01));
  CHECK(air.sunlight(0, 0.5F).g == doctest::Approx(std::exp(-2 * green_depth)).epsilon(0.015));
  CHECK(air.sunlight(0, 0.02F).r > 8 * air.sunlight(0, 0.02F).b);
  CHECK(air.sunlight(0, -0.03F) == glm::vec3(0));
  CHECK(air.sunlight(20, -0.03F).r > 0);
}

TEST_CASE("the light on level ground never jumps, and stays readable all night") {
  const auto on_ground = [](double hour) {
    const Daylight light = daylight_at(hour);
    return light.sun_light.g * light.sun_direction.z + light.sky_light.g;
  };
  for (int minute = 0; minute < 24 * 60; minute += 4) {
    CAPTURE(minute);
    const float now = on_ground(minute / 60.0);
    REQUIRE((now > 0.2F && now < 1.5F));
    REQUIRE(std::abs(on_ground((minute + 1) / 60.0) / now - 1) < 0.07F);
  }
}

TEST_CASE("in both qualities dusk is red towards the sun, night has stars, and space is dark above a bright horizon") {
  const FunctionSource ground = plain(100);
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    const auto view = [&](double hour, double height, double heading, double pitch) {
      return shoot(ground, {.pose = {{12'800, 12'800, height}, heading, pitch}, .size = kSkyPictureSize},
                   {.quality = quality, .hour = hour})
          .picture;
    };
    const glm::vec3 west = mean_of_rows(view(18, 100, 270, 0), 41, 3);
    CHECK(west.r > west.b + 60);
    CHECK(west.r > mean_of_rows(view(18, 100, 0, 0), 41, 3).r + 10);

    const Image night = view(0, 100, 0, 40);
    const float dark = mean_of_rows(night, 0, kSkyPictureSize.y).g;
    CHECK(dark < 60);
    CHECK(std::count_if(night.values().begin(), night.values().end(), [&](Rgba pixel) { return pixel.g > dark + 70; }) >
          10);

    const Image space = view(12, 300'000, 0, 0);
    CHECK(mean_of_rows(space, 0, 20).b < 30);
    CHECK(mean_of_rows(space, 45, 1).b > 150);
  }
}

TEST_CASE("clouds shade parts of a wide plain, but not its middle, nor a map from above") {
  const FunctionSource ground = plain(100);
  const auto shaded_share = [&](const Camera& camera) {
    const Image with = shoot(ground, camera, {.quality = Quality::kFull}).picture;
    const Image without = shoot(ground, camera, {.quality = Quality::kFull, .shadows = false}).picture;
    double darker = 0;
    for (size_t i = 0; i < with.values().size(); ++i) darker += with.values()[i].g < without.values()[i].g - 5 ? 1 : 0;
    return darker / static_cast<double>(with.values().size());
  };
  const double wide = shaded_share({.pose = {{12'800, 12'800, 2200}, 0, -90}, .size = kSkyPictureSize, .fov = 150});
  CHECK((wide > 0.05 && wide < 0.6));
  CHECK(shaded_share({.pose = {{12'800, 12'800, 200}, 0, -90}, .size = kSkyPictureSize}) == 0);
  CHECK(shaded_share(
            {.pose = {{12'800, 12'800, 200}, 0, -90}, .size = kSkyPictureSize, .orthographic_height = 25'000}) == 0);
}

TEST_CASE("the sea glitters towards the sun, from a boat and from orbit") {
  const TempFolder temp;
  const auto sea =
      open(temp.write("WOODS.WLD", fixtures::woods_file(
                                       400, 400, [](int, int) { return 0; }, [](int, int, int) { return 0; })));
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    for (const double height : {40, 100'000}) {
      const auto brightness = [&](double heading) {
        const Camera camera{.pose = {{163'840, 163'840, height}, heading, -52}, .size = {32, 32}, .fov = 10};
        return mean_colour(shoot(*sea, camera, {.quality = quality, .hour = 12}).picture).r;
      };
      CHECK(brightness(180) > brightness(0) + 40);
    }
  }
}

TEST_CASE("land goes on beyond the edge, but has no depth or height and fades out") {
  const TempFolder temp;
  const auto land =
      open(temp.write("WOODS.WLD", fixtures::woods_file(
                                       60, 60, [](int, int) { return 30; }, [](int, int, int) { return 30; })));
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    for (const double heading : {0, 100, 200, 300}) {
      const Camera camera{.pose = {{49'152, 30'000, 30'000}, heading, -90}, .size = {128, 128}};
      const Shot shot = shoot(*land, camera, {.quality = quality});
      const auto pixel_at = [&](double x) { return glm::ivec2(camera.project({x, 30'000, 450}).value()); };
      const glm::ivec2 near = pixel_at(50'000);
      const glm::ivec2 far = pixel_at(62'000);
      CHECK(shot.picture(near.x, near.y).g >
            shot.picture(far.x, far.y).g * shot.picture(near.x, near.y).b / shot.picture(far.x, far.y).b + 15);
      CHECK(shot.depth(near.x, near.y) == 0);
    }
  }
  CHECK(!height_at(*land, {50'000, 30'000}));
}

}  // namespace overland::testing
