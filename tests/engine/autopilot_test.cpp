#include "engine/tools/camera/autopilot.h"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/terrain/queries.h"
#include "engine/tools/camera/camera_path.h"
#include "engine/tools/camera/navigator.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/map/regions.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

const Source& piloted_world() {
  static const std::unique_ptr<Source> source = open_world({});
  return *source;
}

double distance_to_lines(const std::vector<Gazetteer::Line>& lines, glm::vec2 at) {
  float least = HUGE_VALF;
  for (const auto& [from, to] : lines) least = std::min({least, glm::distance(from, at), glm::distance(to, at)});
  return least;
}

TEST_CASE("a long leg takes longer than a short one, climbs, and looks along its way") {
  const FunctionSource plain({.spacing = 1000, .cells = {400, 100}}, 0, 1, [](glm::ivec2) { return 0.0F; });
  const FlightFrame start{{{5000, 5000, 300}, 0, -24}};
  const auto leg_to = [&](double x) {
    return smooth_flight(plain, std::vector<FlightFrame>{start, {{{x, 5000, 300}, 0, -24}}}, 120);
  };
  const std::vector<FlightFrame> frames = leg_to(393'000);
  CHECK(leg_to(5800).size() == 121);
  CHECK((frames.size() > 2 * leg_to(7300).size() && frames.size() < 1500));
  CHECK((frames.front() == start && frames.back().pose.position.x == 393'000));
  const Pose& middle = frames[frames.size() / 2].pose;
  CHECK((middle.position.z > 15'000 && middle.heading == doctest::Approx(90)));
  for (size_t i = 1; i < frames.size(); ++i) {
    // The ground never passes by more than a fifth of the height in a frame.
    REQUIRE(glm::distance(frames[i].pose.position, frames[i - 1].pose.position) < frames[i].pose.position.z / 5);
    REQUIRE(std::abs(std::remainder(frames[i].pose.heading - frames[i - 1].pose.heading, 360)) < 1.5);
  }
}

TEST_CASE("the autopilot keeps to a road, a river and the coast, clear of the ground and without a jolt") {
  const Source& world = piloted_world();
  const Pose start{{306'300, 235'900, 400}, 345, -10};
  for (const Course course : {Course::kRoad, Course::kRiver, Course::kCoast, Course::kScenery}) {
    CAPTURE(static_cast<int>(course));
    const std::vector<FlightFrame> frames = fly_course(world, start, course);
    REQUIRE(frames.size() > size_t{45} * kAutopilotRate);
    CHECK((frames[0].pose == start));
    for (size_t i = 1; i < frames.size(); i += 7) {
      const Pose& pose = frames[i].pose;
      REQUIRE(pose.position.z > height_at(world, pose.position).value() + 15);
      REQUIRE(std::abs(std::remainder(pose.heading - frames[i - 1].pose.heading, 360)) < 4);
    }
    const glm::dvec2 late = frames[frames.size() - size_t{10} * kAutopilotRate].pose.position;
    CHECK(glm::distance(late, glm::dvec2(start.position)) > 1500);
    if (course == Course::kRoad) CHECK(distance_to_lines(world.gazetteer()->roads, late) < 150);
    if (course == Course::kRiver) CHECK(distance_to_lines(world.gazetteer()->rivers, late) < 150);
    int at_sea = 0;
    for (int way = 0; way < 12; ++way)
      at_sea += height_at(world, late + 400.0 * glm::dvec2(std::sin(way * 0.52), std::cos(way * 0.52))) ==
                        world.world().lowest
                    ? 1
                    : 0;
    if (course == Course::kCoast) CHECK((at_sea > 0 && at_sea < 12));
  }
  CHECK(fly_course(ridged_world(), start, Course::kRiver).empty());
}

TEST_CASE("no way of moving gets under the ground, or a walker off the world") {
  const auto vale = open(sample("MillVale.lev"));
  const FunctionSource holed({.spacing = 2, .cells = {60, 60}}, 0, 30, [](glm::ivec2 at) {
    return at.x > 25 && at.x < 32 && at.y > 10 ? std::nanf("") : static_cast<float>(at.x + at.y) / 4;
  });
  Random random(30);
  for (const Source* world : std::array<const Source*, 3>{vale.get(), &holed, &piloted_world()}) {
    const Rect extent = world->world().layout.extent();
    Navigator navigator(*world, {.pose = {{extent.max + 5.0, 900}, 45, -10}});
    navigator.set_gliding(true);
    int walked = 0;
    for (int step = 0; step < 500; ++step) {
      const glm::dvec2 near = extent.max - glm::dvec2(random.between(-30, 120), random.between(-30, 120));
      const double any = random.between(-1, 1);
      switch (step % 25 == 0 ? 0 : 1 + random.below(24)) {
        case 0: navigator.set_mode(static_cast<Navigator::Mode>(step / 25 % 3)); break;
        case 1: navigator.zoom({near, -50}, 1 + any); break;
        case 2: navigator.drag({near, 0}, {640 + 600 * any, 700}); break;
        case 3: navigator.orbit({90 * any, 40 * any}); break;
        case 4: navigator.change_throttle(std::exp2(4 * any)); break;
        case 5:
          if (any > 0.7) navigator.walk_at(near);
          break;
        case 6: navigator.turn({180 * any, 30 * any}); break;
        default: navigator.advance({any, 3.5, random.between(-2, 0.5)}, 0.25);
      }
      const glm::dvec3 eye = navigator.camera().pose.position;
      const std::optional<double> ground = height_at(*world, eye);
      REQUIRE(eye.z > ground.value_or(world->world().height_range().x) + 1);
      if (navigator.mode() != Navigator::Mode::kWalk) continue;
      REQUIRE(eye.z == doctest::Approx(ground.value_or(-1e9) + 1.7));
      ++walked;
    }
    CHECK(walked > 100);
  }
}

TEST_CASE("a glider gathers speed, banks into a turn and comes to rest; a walker has a human pace") {
  const FunctionSource plain({.spacing = 100, .cells = {100, 100}}, 0, 1, [](glm::ivec2) { return 0.0F; });
  Navigator navigator(plain, {.pose = {{5000, 5000, 100}}});
  navigator.set_gliding(true);
  const auto frame = [&](glm::dvec3 wish, double turn = 0) {
    const glm::dvec3 before = navigator.camera().pose.position;
    navigator.turn({turn / 60, 0});
    navigator.advance(wish, 1.0 / 60);
    navigator.lean(1.0 / 60);
    return 60 * glm::distance(before, navigator.camera().pose.position);
  };
  CHECK(frame({0, 1, 0}) < navigator.speed() / 10);
  for (int i = 0; i < 120; ++i) frame({0, 1, 0}, 30);
  CHECK((navigator.camera().roll > 5 && navigator.camera().right().z < 0));
  CHECK(frame({}) > navigator.speed() * 0.8);
  for (int i = 0; i < 300; ++i) frame({});
  CHECK((!navigator.is_coasting() && frame({}) == 0));
  navigator.set_mode(Navigator::Mode::kWalk);
  CHECK(frame({0, 1, 0}) == doctest::Approx(1.53));
}

TEST_CASE("regions have borders and places to go to, and patches are found by their numbers") {
  const Source& world = piloted_world();
  const std::vector<Place> regions = regions_of(world);
  REQUIRE(regions.size() > 5);
  for (const Place& region : regions) CHECK(region_at(world, region.position) == region.name);
  const Gazetteer::Line border = region_borders(world).at(0);
  const glm::dvec2 middle = (border[0] + border[1]) / 2.0F;
  CHECK(region_at(world, middle - 9.0) != region_at(world, middle + 9.0));
  CHECK(world.name_patch(patch_numbered(world, " 207 213").value().position) == "pixel 207,213");
  const auto hills = open(sample("HillCountry.esm"));
  CHECK(hills->name_patch(patch_numbered(*hills, "-2, 1").value().position) == "cell -2,1");
  CHECK(!patch_numbered(world, "207.5,213"));
}

REAL_FILES_CASE("beyond the bay's edge a walker stops, and a flyer stays over the land") {
  const auto bay = open(corpus("daggerfall/ARENA2"));
  Navigator navigator(*bay, {.pose = {{409'600, 409'570, 2000}, 0, 0}});
  navigator.set_mode(Navigator::Mode::kWalk);
  const double height = navigator.camera().pose.position.z;
  for (int step = 0; step < 100; ++step) navigator.advance({0, 3.5, 0}, 0.25);
  CHECK((navigator.camera().pose.position.y <= 409'600 && navigator.camera().pose.position.y > 409'598));
  navigator.set_mode(Navigator::Mode::kFly);
  for (int step = 0; step < 40; ++step) navigator.advance({0, 1, -1}, 0.25);
  CHECK((navigator.camera().pose.position.y > 409'700 && navigator.camera().pose.position.z > height));
}

}  // namespace
}  // namespace overland::testing
