#include "tests/fixtures/warcraft_objects.h"
#include "tests/support/page_copy.h"
#include "tests/support/worlds.h"
#include "tests/ui/viewer_driver.h"

namespace overland::testing {
namespace {

using Maker = ViewerDriver;

Bytes map_called(const std::string& name, int ground) {
  using namespace fixtures;
  return mpq_file(
      {{"war3map.w3e", w3e_file({.points = {17, 17, {.texture = ground}}})},
       {"war3map.w3i", w3i_file(25, name, {{"a", 300, 300}})},
       {"war3mapUnits.doo", units_file(8, 11, false, {{"sloc", 300, 300}, {"ngol", 1024, 1024, 1, 270, 15}})}},
      true);
}

TEST_CASE("a maker steps through a folder, flips to the last save and takes the game's view") {
  const TempFolder temp;
  const std::string pool =
      temp.write_all("pool", {{"a.w3x", map_called("First", 0)}, {"b.w3x", map_called("Second", 0)}});
  Maker viewer = Maker::as_newcomer({pool}, temp / "home");
  REQUIRE(Maker::eventually([] { return Maker::has_title("First"); }));
  Maker::input("key Next");
  REQUIRE(Maker::eventually([] { return Maker::has_title("Second"); }));
  const auto shows = [](char channel) {
    // Bare ground, with the panels and without them.
    return Maker::eventually([&] { return strongest_channel(Maker::screen()(680, 520)) == channel; });
  };
  CHECK(shows('r'));
  temp.write("pool/b.w3x", map_called("Third", 1));
  REQUIRE(Maker::eventually([] { return Maker::has_title("Third"); }));
  CHECK(shows('g'));
  Maker::input("key ctrl+shift+d");
  CHECK(Maker::eventually([] { return static_cast<bool>(has(Maker::copy("ctrl+c"), "--view=diff")); }));
  Maker::input("key shift+n sleep 0.3 key h");
  CHECK(shows('r'));
  Maker::input("key shift+n");
  CHECK(shows('g'));

  Maker::input("key h key ctrl+g");
  CHECK(Maker::eventually([] { return Maker::pose().pitch == -56; }));
  CHECK(has(Maker::copy("ctrl+c"), "--game-view --fov=34.3"));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("a maker publishes the open map from the menu, beside what the folder holds") {
  const TempFolder temp;
  const PackagedProgram program;
  const std::string map = temp.write("a.w3x", map_called("First", 0));
  Maker viewer = Maker::started_by("HOME=" + shell_word(temp.path().string()) +
                                   " XDG_CONFIG_HOME= " + program.command({map, "--camera=5,-900,900,0,-45"}));
  REQUIRE(Maker::eventually([] { return Maker::has_title("First"); }));
  Maker::input("key ctrl+f");
  Maker::enter("Publish");
  Maker::input("sleep 1 key Return");
  REQUIRE(Maker::eventually([&] { return exists(temp / "a-site/world/a.w3x"); }));
  CHECK(viewer.quit() == 0);
  CHECK(has(as_text(read_file(temp / "a-site/index.html")), "--camera=5.00,-900.00"));
}

}  // namespace
}  // namespace overland::testing
