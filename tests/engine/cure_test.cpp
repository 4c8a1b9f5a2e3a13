#include <fmt/core.h>

#include "engine/terrain/queries.h"
#include "engine/tools/inspect/check.h"
#include "engine/tools/inspect/tears.h"
#include "formats/text/text.h"
#include "tests/fixtures/tes.h"
#include "tests/support/plugin_order.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;

std::map<int, double> gaps_of(const Findings& findings) {
  std::map<int, double> gaps;
  for (const Finding& finding : findings.kinds()[0].worst) gaps[finding.seam.value().patches[0].x] = finding.severity;
  return gaps;
}

}  // namespace

TEST_CASE("a seam's cure") {
  PluginOrder order;
  order.add("Hill.esp", {{0, 40}, {1, 40}, {2, 40}, {3, 40}});
  SUBCASE("lets the mod that lost a cell win it") {
    CHECK(order.add("Road.esp", {{1, 0}}).advice(0) == "load Hill.esp after Road.esp");
  }
  SUBCASE("never puts a plugin after one that needs it, however indirectly") {
    order.add("Middle.esp", {}, {"Hill.esp"}).add("Road.esp", {{1, 0}}, {"Middle.esp"});
    CHECK(order.advice(0) == "needs a patch");
  }
  SUBCASE("never puts a master after a plugin") {
    CHECK(PluginOrder().add("Hill.esm", {{0, 40}, {1, 40}, {2, 40}, {3, 40}}).add("Road.esp", {{1, 0}}).advice(0) ==
          "needs a patch");
  }
  SUBCASE("may open a smaller seam, and says so, but not a larger one") {
    const auto advice_with = [](int last) {
      return PluginOrder().add("A.esp", {{0, 40}, {1, 40}, {2, last}}).add("B.esp", {{1, 0}, {2, 0}}).advice(0);
    };
    CHECK(advice_with(30) == "load A.esp after B.esp; it opens a seam of 240 elsewhere");
    CHECK(advice_with(50) == "needs a patch");
  }
  SUBCASE("moves the winner up where moving the loser down would undo a patch") {
    PluginOrder patched(6);
    patched.add("A.esp", {{0, 9}, {1, 9}, {5, 90}}).add("Patch.esp", {{5, 0}}).add("B.esp", {{1, 40}});
    CHECK(patched.advice(0) == "load A.esp after B.esp (move B.esp up)");
  }
  SUBCASE("heeds other worldspaces") {
    const auto with_island = [](TesPlugin plugin, int steps) {
      plugin.worlds.push_back({0x40, "Island", {{.land = flat_land(steps)}, {.x = 1, .land = flat_land(0)}}});
      return plugin;
    };
    PluginOrder two;
    two.add_plugin("A.esp", with_island(plugin_with_row({{0, 9}, {1, 9}, {2, 9}, {3, 9}}, {"Skyrim.esm"}), 99));
    two.add_plugin("B.esp", with_island(plugin_with_row({{1, 0}}, {"Skyrim.esm"}), 0));
    CHECK(two.advice(0) == "needs a patch");
  }
}

TEST_CASE("in random load orders every cure, when it is followed, closes its seam and opens none that is worse") {
  Random random(5);
  int cures = 0;
  for (int round = 0; round < 30; ++round) {
    PluginOrder order(8);
    for (int number = 0; number < 5; ++number) {
      std::map<int, int> row;
      const int steps = random.below(4) * 7;
      for (int x = random.below(8), left = 1 + random.below(4); left > 0; --left) row[x++] = steps;
      std::vector<std::string> masters;
      if (number > 0 && random.below(3) == 0) masters.push_back(fmt::format("{}.esp", random.below(number)));
      order.add(fmt::format("{}.esp", number), row, masters);
    }
    const Findings findings = order.check();
    std::map<int, double> before = gaps_of(findings);
    for (const Finding& finding : findings.kinds()[0].worst) {
      const std::optional<Cure>& cure = finding.seam.value().cure;
      if (!cure) continue;
      ++cures;
      const OrderEdits edits{{}, {cure->move}, {}};
      CHECK(order.open(edits)->world().warnings.empty());
      const std::map<int, double> after = gaps_of(order.check(edits));
      CHECK(!after.contains(finding.seam->patches[0].x));
      double opened = 0;
      for (const auto& [x, size] : after) opened = std::max(opened, size > before[x] ? size : 0);
      CHECK(opened == cure->opens);
      CHECK(opened <= finding.severity);
    }
  }
  CHECK(cures >= 10);
}

TEST_CASE("the base game's seams and those that cannot be seen are marked, and come last") {
  const TempFolder temp;
  temp.write("Skyrim.esm", plugin_file(plugin_with_row({{0, 0}, {1, 90}})));
  TesPlugin plugin = plugin_with_row(
      {{10, -100}, {11, -200}, {20, -100}, {21, -60}, {30, 0}, {31, 50}, {40, 0}, {41, 1}}, {"Skyrim.esm"});
  plugin.worlds[0].cells[5].hidden = 5;  // both western quadrants
  plugin.worlds[0].cells[7].hidden = 1;  // only one of them
  const auto source = open(temp.write("a.esp", plugin_file(plugin)));
  const Findings findings = check_world(*source);
  std::vector<std::string> marks;
  for (const Tear& tear : tears_of(findings.kinds()[0]))
    marks.push_back(fmt::format("{:g} {}", tear.worst().severity, tear.excuse()));
  CHECK(joined(marks) == "320 , 8 , 800 hidden, 720 base game, 400 hidden");
  CHECK(check_world(*source, {.mods_only = true, .least_size = 320}).count("height_seam") == 3);
}

TEST_CASE("seams between the same two plugins that touch are one tear, and pairs are listed by their widest gap") {
  PluginOrder order(9);
  order.add("Two.esp", {{1, 5}, {4, 5}}).add("One.esp", {{7, 9}});
  const Findings findings = order.check();
  const std::vector<Tear> tears = tears_of(findings.kinds()[0]);
  REQUIRE(tears.size() == 3);
  CHECK(tears[0].extent() == "one tear of 2 borders, from 6,0 to 8,0");
  const std::vector<PairAtFault> pairs = pairs_at_fault(findings);
  REQUIRE(pairs.size() == 2);
  CHECK((pairs[0].plugins[0] == "One.esp" && pairs[0].widest_gap == 72));
  CHECK((pairs[1].tears == 2 && pairs[1].seams == 4 && pairs[1].advice == "needs a patch"));
}

TEST_CASE("a load order is rearranged without its files, and a cell's versions can be shown in turn") {
  PluginOrder order;
  order.add("A.esp", {{0, 1}}).add("Patch.esp", {{1, 5}}, {"A.esp"}).add("B.esp", {{0, 2}});
  const auto first = order.open();
  const auto changed = [&](const OrderEdits& edits) {
    OpenOptions options;
    edits.store_in(options);
    return first->reopened(options);
  };
  const auto moved = changed({{}, {"a.esp after B.esp"}, {}});
  CHECK(height_at(*moved, {9, 9}) == 8);
  CHECK(moved->world().load_order.back().name == "Patch.esp");
  const auto off = changed({{"A.esp"}, {}, {}});
  CHECK(height_at(*off, {5000, 9}) == 0);
  CHECK(has(off->world().warnings.at(0), "off too: Patch.esp"));
  CHECK_THROWS_WITH(changed({{}, {"A.esp after Patch.esp"}, {}}), doctest::Contains("Patch.esp needs A.esp"));
  CHECK_THROWS_WITH(changed({{"Typo.esp"}, {}, {}}), doctest::Contains("Typo.esp"));

  const std::vector<PatchVersion> versions = first->versions_at({9, 9});
  REQUIRE(versions.size() == 3);
  CHECK(versions[2].remark == "heights by up to +8");
  for (size_t i = 0; i < versions.size(); ++i) {
    const auto shown = changed({{}, {}, versions[i].choice});
    CHECK(height_at(*shown, {9, 9}) == 8.0 * static_cast<double>(i));
    CHECK(shown->versions_at({9, 9}).at(i).is_shown);
  }
}

}  // namespace overland::testing
