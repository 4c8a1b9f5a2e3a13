#include <glm/geometric.hpp>

#include "engine/tools/json.h"
#include "tests/fixtures/daggerfall_models.h"
#include "tests/ui/viewer_driver.h"

namespace overland::testing {

using Ui = ViewerDriver;

TEST_CASE("keys and mouse fly the camera, and the search and the map take it places") {
  Ui viewer({"--camera", "400000,300000,4000,0,-20"});
  REQUIRE(Ui::eventually([] { return Ui::has_title("built-in world"); }));
  const Pose start = Ui::pose();

  Ui::input("keydown w sleep 0.8 keyup w");
  const Pose ahead = Ui::resting_pose();
  CHECK(ahead.position.y > start.position.y + 100);
  CHECK(ahead.position.x == start.position.x);

  Ui::input("mousedown 3 sleep 0.4 mousemove 700 300 sleep 0.4 mousemove 800 300 sleep 0.4 mouseup 3");
  const Pose turned = Ui::resting_pose();
  CHECK((turned.heading > 10 && turned.heading < 40));
  CHECK(turned.position == ahead.position);

  Ui::input("key ctrl+f sleep 0.8 type amberh");
  Ui::input("sleep 0.5 key Return sleep 0.5");
  CHECK(glm::distance(glm::dvec2(Ui::resting_pose().position), {305'971, 237'158}) < 1500);

  Ui::click(1240, 535);  // in the map's north-east
  const Pose arrived = Ui::resting_pose();
  CHECK((arrived.position.x > 650'000 && arrived.position.y > 250'000));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("a pinned cell has the values that probe prints, and F1 shows help") {
  const TempFolder temp;
  const std::string install = temp.write_all("ARENA2", fixtures::daggerfall_install());
  Ui viewer({install, "--goto", "Testwick"});
  REQUIRE(Ui::eventually([] { return Ui::has_title("Iliac Bay"); }));
  Ui::click(475, 360);
  Ui::input("mousemove 640 100");
  const Value pinned = parse_json(Ui::copy("ctrl+shift+c"), "clipboard");
  CHECK(pinned["cell"]["location"].to_text() == "Testwick");
  const Value probed = overland_json({"probe", install, "--at=" + to_json(pinned["x"]) + "," + to_json(pinned["y"])});
  CHECK(to_json(items(probed).at(0)) == to_json(pinned));

  const auto dark_pixels = [] {
    const Image screen = Ui::screen();
    return std::count_if(&screen(400, 300), &screen(880, 300), [](Rgba pixel) { return pixel.r < 60 && pixel.g < 60; });
  };
  CHECK(Ui::eventually([&] { return dark_pixels() < 100; }));
  Ui::input("key F1");
  CHECK(Ui::eventually([&] { return dark_pixels() > 250; }));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("the style is switched in the menu bar and remembered, and Shift+G walks into the town") {
  const TempFolder temp;
  const std::string install = temp.write_all("ARENA2", fixtures::daggerfall_town());
  const auto is_rich = [] { return static_cast<bool>(has(Ui::copy("ctrl+c"), "--style=rich")); };
  {
    Ui viewer({install, "--goto", "Testwick"}, temp.path());
    REQUIRE(Ui::eventually([] { return Ui::has_title("Iliac Bay"); }));
    CHECK(!is_rich());
    Ui::input("key shift+g sleep 0.5");
    const Pose street = Ui::resting_pose();
    CHECK((street.pitch == 0 && std::abs(street.position.y - (2 * 819.2 + 57.5 * 6.4)) < 0.01));
    Ui::click(314, 10);
    CHECK(Ui::eventually(is_rich));
    CHECK(viewer.quit() == 0);
  }
  for (const bool asks_for_faithful : {false, true}) {
    Ui viewer(asks_for_faithful ? std::vector<std::string>{install, "--style", "faithful"} : std::vector{install},
              temp.path());
    REQUIRE(Ui::eventually([] { return Ui::has_title("Iliac Bay"); }));
    CHECK(is_rich() != asks_for_faithful);
    CHECK(viewer.quit() == 0);
  }
}

TEST_CASE("a foreign file gets a dialog, and the viewer then ends with status 2") {
  const TempFolder temp;
  Ui viewer({temp.write("notes.txt", "hello")});
  CHECK(Ui::eventually([&] { return static_cast<bool>(has(viewer.errors(), "notes.txt: is not a terrain")); }));
  const auto shows_text = [] {
    const Image screen = Ui::screen();
    return std::any_of(&screen(0, 330), &screen(0, 390), [](Rgba pixel) { return pixel.g > 200; });
  };
  CHECK(Ui::eventually(shows_text));
  Ui::input("key Return");
  CHECK(Ui::eventually([&] { return !shows_text(); }));
  CHECK(viewer.quit() == 2);
}

}  // namespace overland::testing
