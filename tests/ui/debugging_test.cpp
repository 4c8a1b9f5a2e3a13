#include <glm/geometric.hpp>

#include "engine/tools/json.h"
#include "formats/input_file.h"
#include "tests/fixtures/elevation.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/warcraft.h"
#include "tests/support/worlds.h"
#include "tests/ui/viewer_driver.h"

namespace overland::testing {
namespace {

using Ui = ViewerDriver;

Bytes level_map(double ground) {
  return fixtures::mpq_file({{"war3map.w3e", fixtures::w3e_file({.points = {33, 33, {.ground = ground}}})}}, true);
}

double pinned_height() { return number(parse_json(Ui::copy("ctrl+shift+c"), "clipboard")["height"]); }

}  // namespace

TEST_CASE("a click on a finding flies there, and keys switch views") {
  Ui viewer({sample("HillCountry.esm"), sample("RaisedMeadow.esp")});
  REQUIRE(Ui::eventually([] { return Ui::has_title(" - Overland"); }));
  const Value report =
      parse_json(overland({"check", sample("HillCountry.esm"), sample("RaisedMeadow.esp"), "--json"}).out, "check");
  const Value::List& at = items(items(report["findings"]).at(0)["at"]);
  const Pose start = Ui::pose();
  Ui::input("key c");
  REQUIRE(Ui::eventually([&] {
    Ui::click(200, 154);
    return Ui::pose() != start;
  }));
  CHECK(glm::distance(Ui::resting_pose().position, {number(at[0]), number(at[1]), number(at[2])}) < 5000);

  const Rgba shaded = Ui::screen()(640, 500);
  Ui::input("key 6");
  CHECK(Ui::eventually([] { return static_cast<bool>(has(Ui::copy("ctrl+c"), "--view=normals")); }));
  CHECK(Ui::eventually([&] { return Ui::screen()(640, 500).b > shaded.b + 40; }));
  Ui::input("key v");
  CHECK(Ui::eventually([] { return static_cast<bool>(has(Ui::copy("ctrl+c"), "--view=slope")); }));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("a cure is tried, a cell's versions are flipped and a plugin is switched off, and no file is written") {
  const TempFolder temp;
  temp.write("Data/Skyrim.esm", fixtures::plugin_file(fixtures::plugin_with_row({{0, 1}, {1, 1}})));
  temp.write("Data/Hill.esp", fixtures::plugin_file(fixtures::plugin_with_row({{0, 9}, {1, 9}}, {"Skyrim.esm"})));
  temp.write("Data/Road.esp", fixtures::plugin_file(fixtures::plugin_with_row({{1, 2}}, {"Skyrim.esm"})));
  const std::string_view list = "*Hill.esp\r\n*Road.esp\r\n";
  Ui viewer({temp.write("plugins.txt", list)});
  REQUIRE(Ui::eventually([] { return Ui::has_title(" - Overland"); }));
  const auto comes_to = [](double height) { return Ui::eventually([=] { return pinned_height() == height; }); };
  const Pose start = Ui::pose();
  Ui::input("key c");
  REQUIRE(Ui::eventually([&] {
    Ui::click(200, 154);
    return Ui::pose() != start;
  }));
  Ui::resting_pose();
  CHECK(pinned_height() == 16);
  Ui::click(25, 597);  // Try
  CHECK(comes_to(72));
  CHECK(has(Ui::copy("ctrl+c"), "--load='Hill.esp after Road.esp'"));
  Ui::input("key n");
  CHECK(comes_to(8));
  Ui::input("key p");
  Ui::resting_pose();
  Ui::click(18, 543);  // Hill.esp, which is now the third
  CHECK(comes_to(16));
  CHECK(viewer.quit() == 0);
  CHECK(as_text(read_file(temp / "plugins.txt")) == list);
}

TEST_CASE("a floating object's ground is flipped to its author's and back, and the plan is tried") {
  const TempFolder temp;
  fixtures::TesPlugin house = fixtures::plugin_with_row({{0, 7}}, {"Skyrim.esm"});
  house.worlds[0].cells[0].references = {{.base = 0x900, .at = {2048, 2048, 56}}};
  temp.write("Data/Skyrim.esm", fixtures::plugin_file(fixtures::plugin_with_row({{0, 1}})));
  temp.write("Data/House.esp", fixtures::plugin_file(house));
  temp.write("Data/Pit.esp", fixtures::plugin_file(fixtures::plugin_with_row({{0, -9}}, {"Skyrim.esm"})));
  Ui viewer({temp.write("plugins.txt", "*House.esp\r\n*Pit.esp\r\n")});
  REQUIRE(Ui::eventually([] { return Ui::has_title(" - Overland"); }));
  const auto comes_to = [](double height) { return Ui::eventually([=] { return pinned_height() == height; }); };
  const Pose start = Ui::pose();
  Ui::input("key c");
  REQUIRE(Ui::eventually([&] {
    Ui::click(200, 154);
    return Ui::pose() != start;
  }));
  Ui::resting_pose();
  for (const double height : {56, -72}) {
    Ui::click(70, 597);  // Its author's ground
    CHECK(comes_to(height));
  }
  Ui::click(50, 578);  // Try the plan
  CHECK(comes_to(56));
  CHECK(has(Ui::copy("ctrl+c"), "--load='House.esp after Pit.esp'"));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("the import panel takes a decimal comma, and its choice is back after a restart") {
  const TempFolder home;
  const std::string file = home.write(
      "hills.raw", fixtures::raw_file(65, 65, "u16be", [](int x, int y) { return 40 * fixtures::rolling(x, y); }));
  const auto has_spacing = [] { return static_cast<bool>(has(Ui::copy("ctrl+c"), "--spacing=2.5 ")); };
  {
    Ui viewer({file}, home.path());
    REQUIRE(Ui::eventually([] { return Ui::has_title("hills.raw"); }));
    Ui::resting_pose();
    Ui::click(60, 65);  // the panel opens by itself, since the byte order was guessed
    Ui::input("type --delay 150 2,5");
    Ui::input("key Return");
    CHECK(Ui::eventually(has_spacing));
    const auto settings = home / ".config/overland/settings.json";
    CHECK(Ui::eventually([&] { return static_cast<bool>(has(as_text(read_file(settings)), "2.5")); }));
    CHECK(viewer.quit() == 0);
  }
  Ui viewer({file}, home.path());
  REQUIRE(Ui::eventually([] { return Ui::has_title("hills.raw"); }));
  CHECK(has_spacing());
  CHECK(viewer.quit() == 0);
}

TEST_CASE("a saved file reloads under the same camera, and a half-written one keeps the last good world") {
  const TempFolder temp;
  Ui viewer({temp.write("level.w3x", level_map(10)), "--camera", "2000,2000,1500,0,-80"});
  REQUIRE(Ui::eventually([] { return Ui::has_title(" - Overland"); }));
  Ui::click(475, 360);
  const Pose pose = Ui::pose();
  REQUIRE(pinned_height() == 10);

  const Bytes raised = level_map(200);
  temp.write("level.w3x", ByteSpan(raised).first(raised.size() / 2));
  CHECK(Ui::eventually([&] { return static_cast<bool>(has(viewer.errors(), "level.w3x")); }));
  CHECK(pinned_height() == 10);
  temp.write("level.w3x", raised);
  CHECK(Ui::eventually([] { return pinned_height() == 200; }));
  CHECK(Ui::pose() == pose);
  CHECK(viewer.quit() == 0);
}

TEST_CASE("settings are kept, and a broken file is set aside, never overwritten") {
  const TempFolder home;
  home.write(".config/overland/settings.json", "{ \"version\": 1, oops");
  Ui viewer({sample("MillVale.lev")}, home.path());
  REQUIRE(Ui::eventually([] { return Ui::has_title("MillVale"); }));
  CHECK(has(viewer.errors(), "settings.json"));
  CHECK(viewer.quit() == 0);
  std::string kept;
  for (const auto& entry : std::filesystem::directory_iterator(home / ".config/overland"))
    kept += as_text(read_file(entry.path()));
  CHECK(has(kept, "oops"));
  const Value settings = parse_json(as_text(read_file(home / ".config/overland/settings.json")), "settings");
  CHECK(number(settings["version"]) == 1);
  CHECK(has(settings["recent"].to_text(), "MillVale.lev"));
}

}  // namespace overland::testing
