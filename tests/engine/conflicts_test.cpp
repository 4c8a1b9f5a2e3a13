#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/tools/inspect/sorter_rules.h"
#include "tests/support/plugin_order.h"

namespace overland::testing {
namespace {

using namespace fixtures;

/// Level, but for a plot in its middle.
Bytes land_with_plot(int steps) {
  return land_body({.height = [=](int x, int y) { return std::abs(x - 16) < 5 && std::abs(y - 16) < 5 ? steps : 0; }});
}

const Findings::Kind& kind_in(const Findings& findings, std::string_view name) {
  return *std::find_if(findings.kinds().begin(), findings.kinds().end(),
                       [&](const Findings::Kind& kind) { return kind.name == name; });
}

std::string first_advice(const Findings& findings, std::string_view kind) {
  return tears_of(kind_in(findings, kind)).at(0).advice();
}

/// As the manual states it.
double harm_in(const Findings& findings) {
  double sum = 0;
  for (const char* name : {"height_seam", "lost_edit", "floating_object", "buried_object"}) {
    for (const Finding& finding : kind_in(findings, name).worst)
      sum += 16 + std::floor(finding.severity / (finding.kind == "lost_edit" || finding.is_seen ? 4 : 1));
  }
  return sum;
}

/// Four plugins over five cells. Returns the master that each has among the others, or -1.
std::array<int, 4> add_random_plugins(PluginOrder& order, Random& random) {
  std::array<int, 4> masters{};
  for (int number = 0; number < 4; ++number) {
    std::vector<TesCell> cells;
    const int steps = random.below(3) * 20;
    const bool is_plot = random.below(2) == 0;
    for (int x = random.below(4), end = std::min(x + 1 + random.below(3), 5); x < end; ++x) {
      TesCell& cell =
          cells.emplace_back(TesCell{.x = x, .land = is_plot ? land_with_plot(steps) : flat_land(steps / 40 * 20)});
      if (is_plot && random.below(3) == 0)
        cell.references = {{.base = 0x900, .at = {4096 * x + 2048, 2048, 8 * steps}}};
    }
    masters.at(number) = number > 0 && random.below(4) == 0 ? random.below(number) : -1;
    std::vector<std::string> names;
    if (masters.at(number) >= 0) names.push_back(fmt::format("{}.esp", masters.at(number)));
    order.add_cells(fmt::format("{}.esp", number), cells, names);
  }
  return masters;
}

/// By brute force: opens the files in every order that their masters allow.
bool has_clean_order(const PluginOrder& order, const std::array<int, 4>& masters) {
  std::array<int, 4> places{0, 1, 2, 3};
  for (bool has_more = true; has_more; has_more = std::next_permutation(places.begin(), places.end())) {
    std::vector<std::filesystem::path> paths = order.paths;
    bool is_allowed = true;
    for (size_t i = 0; i < places.size(); ++i) {
      paths[1 + places.at(i)] = order.paths[1 + i];
      is_allowed &= masters.at(i) < 0 || places.at(masters.at(i)) < places.at(i);
    }
    if (is_allowed && harm_in(check_world(*open_world(paths))) == 0) return true;
  }
  return false;
}

}  // namespace

TEST_CASE("a plot that is lost to a copy of the master's land is found, with its floating house") {
  PluginOrder order;
  const std::vector<TesReference> placed{{.id = 0x1000A00, .base = 0x900, .at = {2048, 2048, 400}},
                                         {.base = 0x900, .at = {2100, 2048, 410}},
                                         {.base = 0x900, .at = {2048, 2048, 900}},  // on the roof
                                         {.base = 0x900, .at = {100, 100, 0}},
                                         {.base = 0x3B, .at = {2048, 2048, 400}},
                                         {.base = 0x900, .at = {2048, 2048, 400}, .flags = 0x800},
                                         {.base = 0x901, .at = {2048, 2048, 400}, .type = "ACHR"}};
  order.add_cells("Manor's.esp", {{.land = land_with_plot(50), .references = placed}});
  CHECK(order.check().total() == kind_in(order.check(), "bad_normals").count);
  SUBCASE("and one move mends both") {
    const Findings findings = order.add("Copy.esp", {{0, 0}}).check();
    CHECK(kind_in(findings, "lost_edit").worst.at(0).severity == 400);
    CHECK(has(kind_in(findings, "lost_edit").worst[0].needless, "Copy.esp only repeats its master's"));
    const std::vector<Tear> rows = tears_of(kind_in(findings, "floating_object"));
    REQUIRE(rows.size() == 1);
    CHECK(rows[0].extent() == "one of 2 in cell 0,0");
    CHECK(rows[0].worst().conflict.value().own_ground == "Manor's.esp at 0,0");
    CHECK(describe_plan(findings.plan()) == "A plan of 1 step mends 3 findings. No patch is needed.");
    CHECK(loot_rules(findings.plan()) == "plugins:\n  - name: 'Manor''s.esp'\n    after:\n      - 'Copy.esp'\n");
    CHECK(mlox_rules(findings.plan()) == "[Order]\nCopy.esp\nManor's.esp\n");
  }
  SUBCASE("but an author who could see the plot loses no edit, and the objects come last") {
    const Findings findings = order.add("Patch.esp", {{0, 0}}, {"Manor's.esp"}).check();
    CHECK(findings.count("lost_edit") == 0);
    CHECK(kind_in(findings, "floating_object").worst.at(0).is_minor());
  }
  SUBCASE("and an override that only renames the house does not mend it, as one that lowers it does") {
    order.add("Copy.esp", {{0, 0}}).add_cells("Name.esp", {{.references = {placed[0]}}}, {"Manor's.esp"});
    CHECK(order.check().count("floating_object") == 2);
    order.add_cells("Down.esp", {{.references = {{.id = 0x1000A00, .base = 0x900, .at = {2048, 2048, 0}}}}},
                    {"Manor's.esp"});
    CHECK(order.check().count("floating_object") == 1);
  }
}

TEST_CASE("a move is no cure if it leaves a house in the air, or makes many seams of one") {
  PluginOrder house(2);
  house.add("Ridge.esp", {{0, 40}, {1, 40}});
  house.add_cells("Manor.esp",
                  {{.land = land_with_plot(90), .references = {{.base = 0x900, .at = {2048, 2048, 720}}}}});
  CHECK(house.advice(0) == "needs a patch");
  PluginOrder many(9);
  many.add("A.esp", {{0, 40}, {1, 40}, {3, 0}, {5, 0}, {7, 0}, {2, 39}, {4, 39}, {6, 39}});
  many.add("B.esp", {{1, 0}, {2, 0}, {4, 0}, {6, 0}});
  CHECK(many.advice(0) == "needs a patch");
  CHECK(many.check().plan().steps.empty());
}

TEST_CASE("a step in water that was level is found, but not one by design or on dry land") {
  const auto lake = [](double west, double east, int steps) {
    return TesPlugin{.worlds = {{.cells = {{.land = flat_land(steps), .water = west},
                                           {.x = 1, .land = flat_land(steps), .water = east}}}}};
  };
  const auto ferried = [&](int steps, double height, uint32_t type) {
    PluginOrder order(lake(0, 0, steps));
    order.add_cells("Lake.esp", {{.water = height, .water_type = type}, {.x = 1, .water = height, .water_type = type}});
    return order.add_cells("Ferry.esp", {{.x = 1, .water = 0}}).check();
  };
  CHECK(kind_in(ferried(-9, 320, 0), "water_seam").worst.at(0).severity == 320);
  CHECK(first_advice(ferried(-9, 0, 0x18), "water_seam") == "load Lake.esp after Ferry.esp");
  CHECK(ferried(50, 320, 0).count("water_seam") == 0);
  CHECK(PluginOrder(lake(0, 320, -9)).check().count("water_seam") == 0);
}

TEST_CASE("deleted land and damage count whatever the least size") {
  PluginOrder order;
  order.add_cells("Gone.esp", {{.land_flags = 0x20}, {.x = 3, .land = Bytes(9, 7), .land_flags = 0}});
  const Findings findings = check_world(*order.open(), {.least_size = 1e6});
  CHECK(findings.count("deleted_land") == 1);
  CHECK(findings.count("damaged_cell") == 1);
}

TEST_CASE("Morrowind's land must end on the floor, and grass from outside the order floats too") {
  const TempFolder temp;
  const auto island = [](int steps) {
    return morrowind_file(
        {{.land = land_body({.height = [=](int x, int y) { return y > 0 && y < 64 && x > 0 ? steps : -256; }}, true)}},
        {}, [](int, int) { return 0; });
  };
  temp.write("Old.esm", island(-200));
  temp.write("New.esp", island(-220));
  temp.write("Grass.esp", morrowind_file({{.references = {{.id = 1, .at = {4000, 4000, -1600}}}}}, {}, std::plus<>()));
  const Findings findings =
      check_world(*open(temp.write("openmw.cfg", "data=.\ncontent=Old.esm\ncontent=New.esp\ngroundcover=Grass.esp\n")));
  REQUIRE(findings.count("flat_cell_seam") == 1);
  CHECK(kind_in(findings, "flat_cell_seam").worst[0].severity == 288);
  CHECK(kind_in(findings, "floating_object").worst.at(0).severity == 160);
}

TEST_CASE("a Morrowind list that is too long is not told about light plugins") {
  const TempFolder temp;
  const Bytes plugin = morrowind_file({{.land = land_body({}, true)}}, {}, [](int, int) { return 0; });
  temp.write("Data Files/Morrowind.esm", plugin);
  std::string list = "[Game Files]\nGameFile0=Morrowind.esm\n";
  for (int i = 1; i <= 255; ++i) {
    temp.write(fmt::format("Data Files/{}.esp", i), plugin);
    list += fmt::format("GameFile{0}={0}.esp\n", i);
  }
  CHECK(has(open(temp.write("Morrowind.ini", list))->world().warnings.at(0),
            "256 plugins are active, and the game loads at most 255;"));
}

TEST_CASE("in random load orders the plan only helps, ends, and finds a clean order wherever there is one") {
  Random random(11);
  int cleaned = 0;
  for (int round = 0; round < 60; ++round) {
    CAPTURE(round);
    PluginOrder order(5);
    const std::array<int, 4> masters = add_random_plugins(order, random);
    const Findings first = order.check();
    double harm = harm_in(first);
    OrderEdits edits;
    for (const Cure& step : first.plan().steps) {
      edits.moves.push_back(step.move);
      if (step.needs_next) continue;
      const double now = harm_in(order.check(edits));
      CHECK(now < harm);
      harm = now;
    }
    const Findings last = order.check(edits);
    CHECK(last.plan().steps.empty());
    CHECK(last.plan().left == first.plan().left + first.plan().opened);
    if (harm > 0) CHECK(!has_clean_order(order, masters));
    cleaned += harm == 0 && !edits.moves.empty() ? 1 : 0;
  }
  CHECK(cleaned >= 5);
}

}  // namespace overland::testing
