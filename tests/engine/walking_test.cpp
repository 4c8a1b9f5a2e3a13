#include <cmath>

#include <glm/geometric.hpp>

#include "engine/kit/narrow_gaps.h"
#include "engine/tools/inspect/route.h"
#include "tests/fixtures/fable.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

/// Whether a walker `width` cells wide can go straight from one point to the other, by many steps.
bool is_clear(const Grid<uint8_t>& open, int width, glm::dvec2 from, glm::dvec2 to) {
  const glm::ivec2 way = glm::abs(glm::round(to - from));
  const int steps = 2 * std::max(way.x, 1) * std::max(way.y, 1);
  for (int step = 0; step <= steps; ++step) {
    const glm::dvec2 at = glm::mix(from, to, static_cast<double>(step) / steps);
    const glm::ivec2 first = glm::floor(at - width / 2.0 + 1e-7);
    const glm::ivec2 last = glm::floor(at + width / 2.0 - 1e-7);
    for (int y = first.y; y <= last.y; ++y) {
      for (int x = first.x; x <= last.x; ++x) {
        if (!open.contains(x, y) || open(x, y) == 0) return false;
      }
    }
  }
  return true;
}

/// Dijkstra's algorithm over all pairs of places that see each other.
std::vector<double> lengths_by_brute_force(const Grid<uint8_t>& open, int width,
                                           const std::vector<glm::dvec2>& places) {
  std::vector<double> lengths(places.size(), HUGE_VAL);
  std::vector<bool> is_done(places.size());
  lengths[0] = 0;
  for (size_t round = 0; round < places.size(); ++round) {
    size_t next = places.size();
    for (size_t i = 0; i < places.size(); ++i)
      next = !is_done[i] && (next == places.size() || lengths[i] < lengths[next]) ? i : next;
    is_done[next] = true;
    for (size_t i = 0; i < places.size(); ++i) {
      const double length = lengths[next] + glm::distance(places[i], places[next]);
      if (length < lengths[i] - 1e-9 && is_clear(open, width, places[next], places[i])) lengths[i] = length;
    }
  }
  return lengths;
}

TEST_CASE("walks among random blocks are the shortest that there are, for each width") {
  Random random(5);
  int found = 0;
  int missing = 0;
  for (int round = 0; round < 45; ++round) {
    CAPTURE(round);
    const int width = 1 + round % 3;
    WalkGrid grid{.floors = {{15, 13, 1}}};
    for (int block = 0; block < 54 / (width * width); ++block) grid.floors[0](random.below(15), random.below(13)) = 0;
    std::vector<glm::dvec2> places;
    for (int i = 0; i < 15 * 13; ++i) {
      const glm::dvec2 at = glm::dvec2(glm::ivec2(i % 15, i / 15)) + width / 2.0;
      if (is_clear(grid.floors[0], width, at, at)) places.push_back(at);
    }
    std::swap(places[0], places[random.below(places.size())]);
    const std::vector<double> expected = lengths_by_brute_force(grid.floors[0], width, places);
    const WalkSpace space(grid, width);
    std::vector<WalkSpot> spots(places.size());
    std::transform(places.begin(), places.end(), spots.begin(), [](glm::dvec2 at) { return WalkSpot::at(at); });
    const std::vector<std::optional<Walk>> walks = shortest_walks(space, spots[0], spots);
    for (size_t i = 0; i < places.size(); ++i) {
      REQUIRE(walks[i].has_value() == (expected[i] < HUGE_VAL));
      ++(walks[i] ? found : missing);
      if (!walks[i]) continue;
      const Walk walk = walks[i].value_or(Walk());
      REQUIRE(std::abs(walk.length - expected[i]) < 1e-6);
      if (i % 9 == 0)
        REQUIRE(std::abs(shortest_walk(space, spots[0], spots[i]).value_or(Walk()).length - expected[i]) < 1e-6);
      for (size_t k = 1; k < walk.points.size(); ++k)
        REQUIRE(is_clear(grid.floors[0], width, walk.points[k - 1], walk.points[k]));
    }
  }
  CHECK((found > 3000 && missing > 100));
}

TEST_CASE("a portal leads one way, and a narrow gap counts only in a long wall") {
  WalkGrid grid{.floors = {{130, 200, 1}}};
  for (int y = 0; y < 200; ++y) grid.floors[0](65, y) = 0;
  grid.links = {{WalkSpot::at({10.5, 10.5}), WalkSpot::at({100.5, 10.5})}};
  const WalkSpot west = WalkSpot::at({10.5, 40.5});
  const WalkSpot east = WalkSpot::at({100.5, 20.5});
  const Walk through = shortest_walk(WalkSpace(grid, 1), west, east).value_or(Walk());
  CHECK((through.length == 40 && through.jumps.size() == 1));
  CHECK(!shortest_walk(WalkSpace(grid, 1), east, west));

  grid.links.clear();
  grid.floors[0](65, 20) = grid.floors[0](65, 21) = 1;
  const std::vector<NarrowGap> gaps = find_narrow_gaps(grid, 3, 100);
  REQUIRE(gaps.size() == 1);
  CHECK((glm::distance(gaps[0].at, glm::dvec2(65.5, 21)) < 2 && gaps[0].width == 2 && gaps[0].detour == HUGE_VAL));
  for (int y = 40; y < 43; ++y) grid.floors[0](65, y) = 1;
  CHECK(find_narrow_gaps(grid, 3, 100).empty());
}

TEST_CASE("in Fable one walks over linked leaves, up a bridge, and into the next level") {
  using namespace fixtures;
  const auto tree = [](int id, int layer, double x, std::vector<int> neighbours) {
    return LevNode{
        .flags = {0, 1, 0, 1}, .layer = layer, .centre = {x, 16}, .id = id, .neighbours = std::move(neighbours)};
  };
  const auto level = [](int width, int layers, std::vector<LevNode> nodes) {
    return lev_file({.width = width, .sections = {{.regions = 2, .layers = layers, .nodes = std::move(nodes)}}});
  };
  const TempFolder temp;
  const auto world = [&](const char* name, const Bytes& first) {
    const std::string text = wld_text({{"A", 0, 0}, {"B", 96, 0}});
    return open(temp.write_all(name, {{"W.wld", {text.begin(), text.end()}},
                                      {"FinalAlbion/A.lev", first},
                                      {"FinalAlbion/B.lev", level(32, 1, {tree(1, 0, 16, {})})}}) /
                "W.wld");
  };
  const auto bridged =
      world("bridged", level(96, 2,
                             {tree(1, 0, 16, {3}), kBlockedRoot, tree(2, 0, 80, {5}), tree(3, 1, 16, {1, 4}),
                              tree(4, 1, 48, {3, 5}), tree(5, 1, 80, {4, 2})}));
  CHECK(find_route(*bridged, {5, 16}, {120, 16}).walk.value_or(Walk()).length == doctest::Approx(115).epsilon(0.01));
  CHECK(Value(bridged->cell_at({48, 16}))["passable"].to_text() == "{walk: no}");
  const auto fenced = world("fenced", level(96, 1, {tree(1, 0, 16, {2}), tree(2, 0, 48, {1}), tree(3, 0, 80, {})}));
  CHECK(find_route(*fenced, {5, 16}, {60, 16}).walk);
  CHECK(find_route(*fenced, {5, 16}, {70, 16}).cause == "no way joins the two");
}

}  // namespace
}  // namespace overland::testing
