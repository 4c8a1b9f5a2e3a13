#include <glm/geometric.hpp>

#include "engine/terrain/queries.h"
#include "engine/tools/camera/flight.h"
#include "engine/tools/camera/navigator.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/export/export.h"
#include "formats/folder.h"
#include "formats/progress_scope.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {

TEST_CASE("a flight reads the same as people and spreadsheets save it") {
  const std::vector<FlightFrame> expected{{{{1.5, -2, 3}, 4, -5}}};
  for (const char* text :
       {"x,y,z,heading,pitch\n1.5,-2,3,4,-5", "\xEF\xBB\xBFX;Y;Z;Heading;Pitch\r\n\r\n1,5;-2;3;4;-5\r\n;;;;\r\n",
        "1.5, -2, 3, 4, -5\n", "My flight\n\"pitch\"\t\"heading\"\tx\ty\tz\n-5\t4\t1.5\t-2\t3\n"}) {
    CAPTURE(text);
    CHECK((parse_flight(text, "f.csv") == expected));
  }
  CHECK((parse_flight(format_flight(expected), "f.csv") == expected));
  CHECK(has(error_of([] { parse_flight("x,y,z,heading,pitch\n1,5,2,3,4,5", "f.csv"); }), "f.csv: line 2 has 6 values"));
  CHECK(has(error_of([] { parse_flight("x,y,z,heading,pitch\n1,2,nan,4,5", "f.csv"); }), "\"nan\" for z"));
  CHECK(has(error_of([] { parse_flight("x,y,z,heading,pitch\n1,2,3,4,5\n#DIV/0!,2,3,4,5", "f.csv"); }), "line 3"));
  CHECK(has(error_of([] { parse_flight("x,y,z,heading,pitch\n", "f.csv"); }), "holds no pose"));
}

TEST_CASE("a whole name beats a part of one, and a more important place a lesser one") {
  World world;
  world.places = {{"Old Wayrest", "", {}, 0, 9},
                  {"Wayrest Farm", "", {}, 0, 5},
                  {"Wayrest", "village", {}, 0, 1},
                  {"Wayrest", "city", {}, 0, 2}};
  CHECK(find_places(world.places, " WAYREST ", 9) ==
        std::vector<const Place*>{&world.places[3], &world.places[2], &world.places[1], world.places.data()});
  CHECK(find_places(world.places, "Sentinel", 9).empty());
}

TEST_CASE("the camera is faster when higher, never goes under the ground, and arrives where it is sent") {
  const FunctionSource source = ridged_world();
  Navigator navigator(source, {.pose = {{6000, 4000, 3000}, 0, -80}});
  const double speed_aloft = navigator.speed();
  Random random(5);
  for (int step = 0; step < 300; ++step) {
    navigator.advance({random.between(-5, 5), 5, -5}, 0.25);
    navigator.turn({40, 0});
    REQUIRE(navigator.clearance() > 1.6);
  }
  CHECK(navigator.speed() < speed_aloft / 50);

  const Pose goal = view_of(source, {2000, 2000}, 300);
  navigator.fly_to(goal);
  for (int step = 0; step < 100; ++step) navigator.advance({}, 0.05);
  CHECK((navigator.camera().pose == goal));
  CHECK(glm::distance(glm::dvec2(navigator.point_under({640, 360})), {2000, 2000}) < 1);
}

TEST_CASE("a walker keeps a person's height above the ground at any speed") {
  const FunctionSource source = ridged_world();
  Navigator navigator(source, {.pose = {{6000, 4000, 3000}, 0, -80}});
  navigator.set_mode(Navigator::Mode::kWalk);
  for (const double hurry : {0.1, 5.0, 500.0}) {
    const glm::dvec3 before = navigator.camera().pose.position;
    navigator.advance({0, hurry, 1}, 0.25);
    CHECK(navigator.camera().pose.position.y > before.y);
    CHECK(navigator.clearance() == doctest::Approx(1.7));
  }
}

TEST_CASE("an export that is cancelled at its very end leaves no file") {
  const TempFolder temp;
  const std::unique_ptr<Source> source = open(sample("MillVale.lev"));
  const ProgressScope cancel([](double share) {
    if (share == 1) throw std::range_error("cancelled");
  });
  for (const char* name : {"a.r16", "a.glb"}) CHECK_THROWS_AS(export_world(*source, temp / name, {}), std::range_error);
  CHECK(list_folder(temp.path()).empty());
}

}  // namespace overland::testing
