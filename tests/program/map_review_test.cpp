#include "formats/image/picture.h"
#include "formats/input_file.h"
#include "tests/fixtures/warcraft_objects.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;

Bytes patched_map(int gold, const std::string& drop, double tree_x) {
  std::vector<W3Thing> trees(41, {"LTlt", 64, 64});  // the first has a drop
  for (size_t i = 1; i < trees.size(); ++i) trees[i] = {"LTlt", tree_x, 3000 + 8.0 * static_cast<double>(i)};
  return mpq_file({{"war3map.w3e", w3e_file({.points = {33, 33}})},
                   {"war3map.doo", doo_file(8, false, trees)},
                   {"war3mapUnits.doo", units_file(8, 11, false,
                                                   {{"sloc", 512, 512},
                                                    {"ngol", 1280, 512, 1, 270, 15, gold},
                                                    {"nogr", 2048, 2048, 1, 270, 12, 0, {}, drop}})}},
                  true);
}

TEST_CASE(
    "a map's diff is a change list with gold first and trees summed up, and route and report print what they find") {
  const TempFolder temp;
  const std::string before = temp.write("a.w3x", patched_map(12'500, "YiI2", 400));
  const std::string after = temp.write("b.w3x", patched_map(9000, "YiI6", 600));
  const Outcome list = overland({"diff", before, after, "--markdown"});
  CHECK(list.status == 1);
  CHECK(has(list.out,
            "## Gold\n\n- South-west: Gold Mine (ngol) at 1280,512: gold 12500 to 9000\n\n## Camps and drops\n\n"
            "- Middle: Ogre Warrior (nogr) at 2048,2048: drops level 2 permanent to level 6 permanent\n\n## Trees\n\n- "
            "North-west: 40 trees moved\n"));
  CHECK(has(overland({"report", after, "--markdown"}).out, "| Player 1 | mine | Gold Mine | 496 "));
  CHECK(number(overland_json({"route", after, "--from", "100,2000", "--to", "400,2400"})["length"]) ==
        doctest::Approx(500));
  const Outcome blocked = overland({"route", after, "--from", "100,2000", "--to", "1280,512"});
  CHECK((blocked.status == 1 && has(blocked.out, "cannot stand at the end")));
  CHECK(has(overland({"route", "--from", "0,0", "--to", "1,1"}).err, "says nothing of where one can walk"));
}

TEST_CASE("check and render go through a folder of maps, past one that is damaged") {
  const TempFolder temp;
  const std::string pool = temp.write_all("pool", {{"a.w3x", Bytes(600, 1)},
                                                   {"b.w3x", patched_map(1, "", 400)},
                                                   {"c.w3x", patched_map(1, "", -400)},
                                                   {"d.w3x", mpq_file(sample_map(), true)}});
  const Outcome checked = overland({"check", pool, "--json"});
  CHECK(checked.status == 1);
  CHECK((has(checked.out, R"("object_outside_map": 40)") && has(checked.out, R"("world": "c.w3x")") &&
         has(checked.out, R"("complete": false)")));
  CHECK(overland({"check", pool, "--world", "b"}).status == 0);
  const auto draw = [&](const std::string& marks) {
    CHECK(
        overland({"render", pool, "--top", "--playable", "--marks", marks, "--size", "500x320", "-o", temp / "%s.tga"})
            .status == 2);
    return decode_picture(read_file(temp / "b.tga"), "b");
  };
  const Image marked = draw("start");
  CHECK((marked.width() == 320 && marked.height() == 320 && exists(temp / "d.tga")));
  CHECK(marked(35, 284).r > 200);
  CHECK(draw("none")(35, 284).r < 200);
}

}  // namespace
}  // namespace overland::testing
