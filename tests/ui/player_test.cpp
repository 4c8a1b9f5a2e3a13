#include <glm/geometric.hpp>

#include "formats/input_file.h"
#include "formats/text/shell_words.h"
#include "tests/fixtures/daggerfall_models.h"
#include "tests/support/worlds.h"
#include "tests/ui/viewer_driver.h"

namespace overland::testing {
namespace {

using Player = ViewerDriver;

const std::vector<std::string> kOverTheCoast{"--camera", "306300,235900,900,0,-10", "--bare", "--scale", "0.25"};

bool has_side_bar() { return Player::screen()(1270, 300) == rgb(0x14181E); }

TEST_CASE("the mouse looks once it is captured, Space cruises, the wheel sets the speed, and keys change the sky") {
  const TempFolder home;
  Player viewer = Player::as_newcomer(kOverTheCoast, home.path());
  REQUIRE(Player::eventually([] { return Player::has_title("built-in world"); }));
  const Pose start = Player::pose();
  Player::input("mousemove_relative 40 0 sleep 0.3");
  CHECK((Player::pose() == start));
  Player::input("key Tab sleep 0.5 mousemove_relative 1 0 sleep 0.2");
  // Farther than the screen is wide.
  for (int i = 0; i < 8; ++i) Player::input("mousemove_relative 140 5 sleep 0.1");
  const Pose turned = Player::resting_pose();
  CHECK((turned.heading > 60 && turned.heading < 120 && turned.pitch < -11 && turned.position == start.position));

  Player::input("click --repeat 12 --delay 30 5 key space sleep 1");
  const Pose cruising = Player::pose();
  CHECK((cruising.position.x > start.position.x + 10 && cruising.position.x < start.position.x + 600));
  CHECK(Player::pose().position.x > cruising.position.x);
  Player::input("key Escape");
  const Pose stopped = Player::resting_pose();
  Player::input("mousemove_relative 40 0 key bracketright key z key z sleep 0.3");
  CHECK((Player::pose() == stopped));
  CHECK(has(Player::copy("ctrl+c"), "--time=15:30 --weather=fog"));
  Player::input("key backslash");
  CHECK(Player::eventually([] { return static_cast<bool>(has(Player::copy("ctrl+c"), "--time=15:32")); }));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("the autopilot flies until a key is touched, and the travel map goes where it is clicked") {
  const TempFolder home;
  Player viewer = Player::as_newcomer(kOverTheCoast, home.path());
  REQUIRE(Player::eventually([] { return Player::has_title("built-in world"); }));
  const Pose start = Player::pose();
  Player::input("key u");
  CHECK(Player::eventually([&] { return glm::distance(Player::pose().position, start.position) > 200; }));
  Player::input("keydown e sleep 0.3 keyup e");
  CHECK(glm::distance(Player::resting_pose().position, start.position) < 3000);

  Player::input("key shift+m sleep 1");
  Player::click(1000, 200);
  const Pose arrived = Player::resting_pose();
  CHECK((arrived.position.x > 600'000 && arrived.position.y > 270'000));
  Player::input("key ctrl+f");
  Player::enter("207 213");
  CHECK(Player::resting_pose().position.x == 169'984);
  Player::input("key ctrl+f");
  Player::enter("winter");
  CHECK(Player::eventually([] { return static_cast<bool>(has(Player::copy("ctrl+c"), "--season=winter")); }));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("a newcomer's bay is rich and has no panels; a click opens the inspector, and a restart goes on") {
  const TempFolder home;
  const std::string install = home.write_all("ARENA2", fixtures::daggerfall_town());
  Pose left;
  {
    Player viewer = Player::as_newcomer({install, "--goto", "Testwick"}, home.path());
    REQUIRE(Player::eventually([] { return Player::has_title("Iliac Bay"); }));
    CHECK(has(Player::copy("ctrl+c"), "--style=rich"));
    CHECK(!has_side_bar());
    Player::click(640, 500);
    CHECK(Player::eventually(has_side_bar));
    Player::input("keydown e sleep 0.5 keyup e");
    left = Player::resting_pose();
    CHECK(viewer.quit() == 0);
  }
  CHECK(exists(home / ".config/overland/last-view.jpg"));
  Player viewer = Player::as_newcomer({"--scale", "0.25"}, home.path());
  REQUIRE(Player::eventually([] { return Player::has_title("built-in world"); }));
  Player::click(150, 120);
  REQUIRE(Player::eventually([] { return Player::has_title("Iliac Bay"); }));
  CHECK((Player::pose() == left));
  CHECK(has(Player::copy("ctrl+c"), "--style=rich"));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("a gamepad moves and looks, and a key that is bound anew works and is kept") {
  const TempFolder home;
  const auto hold = [&](std::string_view state) { return home.write("pad", state); };
  const std::string environment = "OVERLAND_GAMEPAD=" + shell_word(hold("0.1 -0.1 0 0 -1 -1 0").string());
  Player viewer =
      Player::as_newcomer({sample("MillVale.lev"), "--bare", "--camera", "64,10,60,0,0"}, home.path(), environment);
  REQUIRE(Player::eventually([] { return Player::has_title("MillVale"); }));
  const Pose start = Player::resting_pose();
  CHECK(start.position.y == 10);  // that much is in the dead zone
  hold("0 -0.6 0.6 0 -1 -1 0");
  CHECK(Player::eventually([] { return Player::pose().heading > 5; }));
  hold("0 0 0 0 -1 -1 4096");  // the pad's right
  const Pose moved = Player::resting_pose();
  CHECK(moved.position.y > 11);
  CHECK(has(Player::copy("ctrl+c"), "--time=15:30"));

  Player::input("key F10 sleep 0.5");
  Player::click(60, 177);  // Move left
  Player::input("key j sleep 0.3");
  const Pose bound = Player::resting_pose();
  Player::input("keydown a sleep 0.3 keyup a");
  CHECK((Player::resting_pose() == bound));
  Player::input("keydown j sleep 0.3 keyup j");
  CHECK(Player::resting_pose().position.x < bound.position.x);
  CHECK(viewer.quit() == 0);
  const Bytes stored = read_file(home / ".config/overland/settings.json");
  CHECK((has(as_text(stored), R"("move left": "J")") && has(as_text(stored), R"("next finding": "")")));
}

}  // namespace
}  // namespace overland::testing
