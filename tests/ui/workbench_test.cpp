#include <glm/geometric.hpp>

#include "engine/tools/camera/flight.h"
#include "formats/folder.h"
#include "formats/input_file.h"
#include "formats/text/text.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/warcraft.h"
#include "tests/fixtures/zip.h"
#include "tests/support/worlds.h"
#include "tests/ui/viewer_driver.h"

namespace overland::testing {
namespace {

using Ui = ViewerDriver;

constexpr int kExportButtonY = 166;

void wait_for(const char* title) {
  REQUIRE(Ui::eventually([&] { return Ui::has_title(title); }));
}
bool comes_to_have(const char* keys, const char* part) {
  return Ui::eventually([&] { return bool(has(Ui::copy(keys), part)); });
}
bool is_panel_at(int x, int y) { return Ui::screen()(x, y) == rgb(0x14181E); }

/// Without the temporary folder's own name, which cannot be typed on every keyboard.
void enter_in_home(const char* name) { Ui::enter(std::string("~/") + name); }

TEST_CASE("panels are open together, and window, layout, camera and time come back after a restart") {
  const TempFolder home;
  std::string line;
  {
    Ui viewer({sample("MillVale.lev"), "--time", "23:00", "--size", "1200x700"}, home.path());
    wait_for("MillVale");
    Ui::input("key F2 sleep 0.3 key b sleep 0.3 key c sleep 0.3 key o keydown w sleep 0.5 keyup w");
    CHECK(Ui::eventually([] { return is_panel_at(3, 300) && is_panel_at(3, 600) && !is_panel_at(440, 600); }));
    Ui::drag({373, 300}, {450, 300});
    CHECK(Ui::eventually([] { return is_panel_at(440, 600); }));
    Ui::resting_pose();
    line = Ui::copy("ctrl+c");
    Ui::input("key ctrl+o");
    Ui::enter(sample("citadel-lake.w3x"));
    wait_for("Citadel");
    CHECK(!has(Ui::copy("ctrl+c"), "--time"));
    CHECK(viewer.quit() == 0);
  }
  Ui viewer({sample("MillVale.lev")}, home.path());
  wait_for("MillVale");
  CHECK(Ui::copy("ctrl+c") == line);
  CHECK(has(shell("xdotool search --name MillVale getwindowgeometry").out, "1200x700"));
  CHECK(Ui::eventually([] { return is_panel_at(440, 600); }));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("findings are sorted, filtered, stepped through and copied") {
  const TempFolder temp;
  temp.write("Skyrim.esm", fixtures::plugin_file(fixtures::plugin_with_row({{0, 1}, {1, 1}, {4, 1}, {5, 1}})));
  const auto mod = [&](const char* name, int x, int steps) {
    return temp.write(name, fixtures::plugin_file(fixtures::plugin_with_row({{x, steps}}, {"Skyrim.esm"}))).string();
  };
  Ui viewer({temp / "Skyrim.esm", mod("Low.esp", 0, 3), mod("High.esp", 5, 11)});
  wait_for(" - Overland");
  Ui::input("key c");
  const auto lists = [](const std::string& sizes) {
    return Ui::eventually([&] {
      std::string found;
      for (const std::string& row : lines_of(Ui::copy("ctrl+j"), "")) found += row.substr(0, row.find('\t')) + " ";
      return found == "size " + sizes;
    });
  };
  REQUIRE(lists("80 16 "));
  Ui::input("key j");
  CHECK(comes_to_have("ctrl+shift+c", "\"x\": 20480"));
  Ui::input("key j");
  CHECK(comes_to_have("ctrl+shift+c", "\"x\": 4096"));
  Ui::click(25, 137);  // the Size heading: the largest first, and then the smallest
  Ui::click(25, 137);
  CHECK(lists("16 80 "));
  Ui::click(280, 65);
  Ui::enter("16,5");
  CHECK(lists("80 "));
  Ui::click(80, 90);  // the plugins, of which Low.esp is the second
  Ui::click(60, 154);
  CHECK(lists(""));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("an export from the window is the command's, and asks before it replaces a file") {
  const TempFolder home;
  home.write("out.png", "mine");
  REQUIRE(overland({"export", sample("MillVale.lev"), "-o", home / "expected.png"}).status == 0);
  Ui viewer({sample("MillVale.lev")}, home.path());
  wait_for("MillVale");
  Ui::input("key ctrl+f");
  Ui::enter("exprot");
  Ui::click(40, kExportButtonY);
  enter_in_home("out");
  CHECK(as_text(read_file(home / "out.png")) == "mine");
  Ui::input("sleep 0.5 key Return");
  CHECK(Ui::eventually([&] { return read_file(home / "out.png") == read_file(home / "expected.png"); }));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("settings that cannot be saved are kept in view, and saved once they can be") {
  const TempFolder home;
  const auto obstacle = home.write(".config/overland", "a file where the folder belongs");
  Ui viewer({sample("MillVale.lev"), "--bare"}, home.path());
  wait_for("MillVale");
  const auto shows_banner = [] {
    const Image screen = Ui::screen();
    const auto is_alarm = [](Rgba pixel) { return pixel.r > 200 && pixel.g < 110 && std::abs(pixel.g - pixel.b) < 14; };
    return std::count_if(screen.values().begin(), screen.values().end(), is_alarm) > 20;
  };
  CHECK(Ui::eventually(shows_banner));
  std::filesystem::remove(obstacle);
  CHECK(Ui::eventually([&] { return is_present(obstacle / "settings.json") && !shows_banner(); }));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("quitting waits for an export, unless it is told to drop it") {
  const TempFolder home;
  Ui viewer({"--camera", "9000,9000,2000,0,-89"}, home.path());
  wait_for(" - Overland");
  Ui::input("key ctrl+f");
  Ui::enter("export");
  Ui::click(40, kExportButtonY);
  enter_in_home("out");
  Ui::input("sleep 0.3 key ctrl+q sleep 1");
  CHECK(Ui::has_title(" - Overland"));
  Ui::input("key Return");
  CHECK(Ui::eventually([] { return !Ui::has_title(" - Overland"); }));
  for (const std::filesystem::path& entry : list_folder(home.path())) CHECK(is_folder(entry));
}

TEST_CASE("a saved shader shows at once, and a broken one leaves the last good picture") {
  const TempFolder temp;
  const auto save = [&](const std::string& colour) {
    temp.write("terrain.frag", "out vec4 pixel;\nvoid main() { pixel = vec4(" + colour + ", 1); }\n");
  };
  const auto shows = [](uint32_t colour) {
    return Ui::eventually([=] { return Ui::screen()(400, 400) == rgb(colour); });
  };
  save("1, 0, 1");
  Ui viewer({sample("MillVale.lev"), "--bare", "--camera", "64,48,90,0,-89", "--shaders", temp.path()});
  CHECK(shows(0xFF00FF));
  save("oops");
  CHECK(Ui::eventually([&] { return bool(has(viewer.errors(), "terrain.frag:2")); }));
  CHECK(shows(0xFF00FF));
  save("0, 1, 1.0");
  CHECK(shows(0x00FFFF));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("Open goes into a typed folder, completes a name, takes a double click once, and opens a zip") {
  const TempFolder home;
  home.write("maps/inner/lake.zip", fixtures::zip_file({{"a.w3x", read_file(sample("citadel-lake.w3x"))}}));
  home.write("maps/vale.lev", read_file(sample("MillVale.lev")));
  Ui viewer({sample("HillCountry.esm")}, home.path());
  wait_for(" - Overland");
  Ui::input("key ctrl+o");
  enter_in_home("maps");
  Ui::double_click(420, 228);
  CHECK(!Ui::has_title("Citadel"));
  Ui::double_click(420, 228);
  wait_for("Citadel");
  Ui::input("key ctrl+o sleep 1.2 type --delay 10 '~/ma'");
  Ui::input("sleep 0.4 key Tab sleep 0.4 key v sleep 0.4 key Tab sleep 0.4");
  Ui::input("keydown ctrl sleep 0.3 key a sleep 0.5 keyup ctrl");
  CHECK(Ui::copy("ctrl+c") == "~/maps/vale.lev");
  Ui::input("sleep 0.4 key Return");
  wait_for("vale");
  CHECK(viewer.quit() == 0);
}

TEST_CASE("another version is compared from the window; an error dialog and a menu keep the keys until Escape") {
  const TempFolder home;
  const auto map = [&](const char* name, double ground) {
    return home.write(name, fixtures::w3e_file({.points = {9, 9, {.ground = ground}}}));
  };
  map("old.w3e", 10);
  home.write("bad.w3e", "nothing");
  Ui viewer({map("new.w3e", 50)}, home.path());
  wait_for(" - Overland");
  Ui::input("key ctrl+d");
  enter_in_home("bad.w3e");
  REQUIRE(Ui::eventually([&] { return bool(has(viewer.errors(), "bad.w3e")); }));
  Ui::input("sleep 0.5 key x sleep 0.5 key Escape sleep 0.5");
  Ui::click(22, 10);
  Ui::input("key 6 sleep 0.5 key Escape sleep 0.5");
  const std::string line = Ui::copy("ctrl+c");
  CHECK((!has(line, "--wireframe") && !has(line, "--view")));
  Ui::input("key ctrl+d");
  enter_in_home("old.w3e");
  CHECK(comes_to_have("ctrl+c", "--view=diff"));
  CHECK(comes_to_have("ctrl+j", "40\tchanged"));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("a double click flies there, and two bookmarks make a flight") {
  const TempFolder home;
  Ui viewer({sample("MillVale.lev"), "--camera", "64,-20,120,0,-50", "--time", "9:00"}, home.path());
  wait_for("MillVale");
  Ui::input("key b");
  const Pose start = Ui::pose();
  Ui::click(320, 65);  // Add this view
  Ui::double_click(660, 360);
  const Pose arrived = Ui::resting_pose();
  CHECK((arrived.position.y > 20 && arrived.position.z < 70));
  Ui::click(320, 65);
  Ui::click(110, 155);  // Save as a flight
  enter_in_home("path");
  REQUIRE(Ui::eventually([&] { return is_present(home / "path.csv"); }));
  const std::vector<FlightFrame> frames = parse_flight(as_text(read_file(home / "path.csv")), "path.csv");
  REQUIRE(frames.size() == 121);
  CHECK((frames[0] == FlightFrame{start, 9}));
  CHECK(glm::distance(frames.back().pose.position, arrived.position) < 0.01);
  CHECK(viewer.quit() == 0);
}

}  // namespace
}  // namespace overland::testing
