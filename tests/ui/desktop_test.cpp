#include "formats/text/shell_words.h"
#include "formats/text/text.h"
#include "tests/support/worlds.h"
#include "tests/ui/viewer_driver.h"

namespace overland::testing {
namespace {

using Ui = ViewerDriver;

/// A keyboard layout for as long as it lives.
struct Keyboard {
  explicit Keyboard(const std::string& name) { REQUIRE(shell("setxkbmap " + name).status == 0); }
  ~Keyboard() { shell("setxkbmap -layout us -variant ''"); }
};

const char* const kAsGpu = "force_gl_renderer='Some GPU'";

void type_into_open(const std::string& text) { Ui::input("key ctrl+o sleep 1.5 type --delay 5 " + shell_word(text)); }

}  // namespace

TEST_CASE("on a French keyboard Ctrl+A selects all, Z moves ahead and Ctrl+Q quits") {
  const Keyboard french("fr");
  Ui viewer({sample("MillVale.lev"), "--camera", "40,10,90,0,-40"});
  REQUIRE(Ui::eventually([] { return Ui::has_title("MillVale"); }));
  Ui::input("keydown z sleep 0.8 keyup z");
  CHECK(Ui::resting_pose().position.y > 11);

  type_into_open("wqam");
  Ui::input("sleep 1 keydown ctrl sleep 0.3 key a sleep 0.5 keyup ctrl");
  CHECK(Ui::copy("ctrl+c") == "wqam");
  CHECK(viewer.quit() == 0);
}

TEST_CASE("shortcuts work in a layout without Latin letters") {
  const Keyboard russian("ru");
  Ui viewer({sample("MillVale.lev")});
  REQUIRE(Ui::eventually([] { return Ui::has_title("MillVale"); }));
  CHECK(has(Ui::copy("ctrl+Cyrillic_es"), "MillVale.lev"));
}

TEST_CASE("an object is found by its id, pinned with a click, and copied") {
  const Ui viewer({sample("citadel-lake.w3x")});
  REQUIRE(Ui::eventually([] { return Ui::has_title("Citadel"); }));
  const Pose start = Ui::pose();
  Ui::input("key ctrl+f sleep 1 type ngme");
  Ui::input("sleep 0.5 key Return");
  REQUIRE(Ui::eventually([&] { return Ui::pose() != start; }));
  Ui::resting_pose();
  Ui::click(475, 350);
  CHECK(has(Ui::copy("ctrl+shift+c"), "Goblin Merchant"));
}

TEST_CASE("text that is typed faster than frames come all arrives") {
  Ui viewer({sample("MillVale.lev")});
  REQUIRE(Ui::eventually([] { return Ui::has_title("MillVale"); }));
  type_into_open(sample("citadel-lake.w3x").string());
  Ui::input("key Return");
  CHECK(Ui::eventually([] { return Ui::has_title("Citadel"); }));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("on a GPU water moves, but the viewer rests when it is unfocused or hidden") {
  const Ui viewer({sample("citadel-lake.w3x"), "--quality", "fast"}, {}, kAsGpu);
  REQUIRE(Ui::eventually([] { return Ui::has_title("Citadel"); }));
  const std::string window(trimmed(shell("xdotool search --name Citadel").out));
  const std::string root(trimmed(shell("xdotool search --maxdepth 0 ''").out));
  Ui::input("windowfocus " + root);
  CHECK(Ui::eventually([&] { return viewer.rests(); }));

  const Image still = Ui::screen();
  Ui::input("windowfocus " + window);
  CHECK(Ui::eventually([&] { return Ui::screen() != still; }));
  CHECK(!viewer.rests());

  Ui::input("windowunmap " + window);
  CHECK(Ui::eventually([&] { return viewer.rests(); }));
}

TEST_CASE("on a GPU the viewer rests in a world with a sea that is out of sight") {
  const Ui viewer({"--camera", "150000,100000,3000,0,-89", "--quality", "fast"}, {}, kAsGpu);
  REQUIRE(Ui::eventually([] { return Ui::has_title("built-in"); }));
  CHECK(Ui::eventually([&] { return viewer.rests(); }));
}

}  // namespace overland::testing
