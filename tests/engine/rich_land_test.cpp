#include <utility>

#include <glm/geometric.hpp>

#include "engine/sources/daggerfall/daggerfall_source.h"
#include "engine/terrain/queries.h"
#include "formats/text/text.h"
#include "tests/fixtures/daggerfall.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace daggerfall;

OpenOptions with_option(const char* name, const OptionValue& value, OpenOptions options = {}) {
  options.others[name] = value;
  return options;
}

const DaggerfallSource& as_daggerfall(const Source& source) { return dynamic_cast<const DaggerfallSource&>(source); }

float height_of(const Source& source, glm::vec2 sample) {
  return static_cast<float>(height_at(source, glm::dvec2(sample) * kTileMetres).value_or(0));
}

Grid<float> heights_on(const Source& source, const SampleGrid& grid) {
  Grid<float> heights(grid.count.x, grid.count.y);
  source.sample_heights(grid, heights);
  return heights;
}

int record_at(const Source& source, glm::dvec2 tile) {
  return static_cast<int>(number(Value(source.cell_at((tile + 0.5) * kTileMetres))["tile"]["record"]));
}

/// Whether someone can get a kilometre from a site's middle without a slope of more than 31 degrees.
bool can_be_left(const Source& source, const Site& site) {
  constexpr int kStride = 4;
  constexpr int kHalf = 40;
  const Grid<float> heights =
      heights_on(source, {site.corner + kPixelTiles / 2 - kStride * kHalf, kStride, glm::ivec2(2 * kHalf + 1)});
  Grid<uint8_t> reached(heights.width(), heights.height());
  for (std::vector<glm::ivec2> open{glm::ivec2(kHalf)}; !open.empty();) {
    const glm::ivec2 at = open.back();
    open.pop_back();
    for (const glm::ivec2 step : kNeighbours) {
      const glm::ivec2 next = at + step;
      if (!heights.contains(next.x, next.y)) return true;
      const float rise = std::abs(heights(next.x, next.y) - heights(at.x, at.y));
      if (reached(next.x, next.y) != 0 || rise > 0.6 * glm::length(glm::dvec2(step)) * kStride * kTileMetres) continue;
      reached(next.x, next.y) = 1;
      open.push_back(next);
    }
  }
  return false;
}

void check_sites(const Source& source) {
  const std::vector<Site>& sites = as_daggerfall(source).sites().all();
  for (size_t i = 0; i < sites.size(); i += 7) {
    const Site& site = sites[i];
    CAPTURE(site.location->name);
    const float level = height_of(source, site.corner + site.scale_map.low);
    REQUIRE(level > kSeaMetres + 5);
    REQUIRE(height_of(source, site.corner + site.scale_map.high) == level);
    CHECK(can_be_left(source, site));
  }
}

/// Follows the middle lines on the ground itself.
void check_rivers(const Source& source) {
  const Ways& rivers = as_daggerfall(source).land().routes().rivers;
  REQUIRE(rivers.pieces().size() > 10'000);
  int tried = 0;
  int uphill = 0;
  int perched = 0;
  for (size_t i = 0; i < rivers.pieces().size(); i += 61, ++tried) {
    const auto& [from, to] = rivers.pieces()[i];
    REQUIRE(to.level <= from.level);
    const float water = height_of(source, from.at);
    uphill += height_of(source, to.at) > water + 0.25F ? 1 : 0;
    const glm::vec2 aside =
        glm::normalize(glm::vec2(from.at.y - to.at.y, to.at.x - from.at.x)) * (from.half_width + 40);
    perched += std::max(height_of(source, from.at + aside), height_of(source, from.at - aside)) < water ? 1 : 0;
  }
  MESSAGE(uphill << " of " << tried << " pieces of river rise, and " << perched << " lie above both banks");
  CHECK(uphill <= tried / 200);
  CHECK(perched <= tried / 50);
}

void check_roads(const Source& source) {
  const std::span<const WayPiece> pieces = as_daggerfall(source).land().routes().roads.pieces();
  std::vector<float> grades;
  for (size_t i = 0; i < pieces.size(); i += 47) {
    const auto& [from, to] = pieces[i];
    grades.push_back(std::abs(height_of(source, to.at) - height_of(source, from.at)) /
                     (glm::distance(from.at, to.at) * 6.4F));
  }
  REQUIRE(grades.size() > 500);
  std::sort(grades.begin(), grades.end());
  MESSAGE("road grades: median " << grades[grades.size() / 2] << ", 99th percentile "
                                 << grades[grades.size() * 99 / 100]);
  CHECK(grades[grades.size() / 2] < 0.05F);
  CHECK(grades[grades.size() * 99 / 100] < 0.25F);
}

/// The map pixels that can be reached from one, by steps that `may_step` allows.
template <typename MayStep>
Grid<uint8_t> reached_from(glm::ivec2 start, const MayStep& may_step) {
  Grid<uint8_t> reached(1000, 500);
  for (std::vector<glm::ivec2> open{start}; !open.empty();) {
    const glm::ivec2 at = open.back();
    open.pop_back();
    if (!reached.contains(at.x, at.y) || std::exchange(reached(at.x, at.y), 1) != 0) continue;
    for (size_t way = 0; way < kNeighbours.size(); ++way) {
      if (may_step(at, way)) open.push_back(at + kNeighbours.at(way));
    }
  }
  return reached;
}

}  // namespace

TEST_CASE("a flood drains every node downhill to an outlet, past those that are kept dry") {
  Random random(5);
  Grid<Rise> rises(40, 30);
  for (Rise& rise : rises.values())
    rise = {static_cast<float>(random.between(0, 300)), 1, 50,
            random.below(25) == 0 ? Rise::Role::kKeptDry : Rise::Role::kLand};
  rises(3, 3) = {.role = Rise::Role::kOutlet};
  const Drainage land = raise_from_outlets(rises);
  CHECK(land.gathered({40, 30, 1})(3, 3) == 40 * 30);
  for (const int node : land.order) {
    const int below = land.receivers.values()[node];
    REQUIRE(land.heights.values()[below] < land.heights.values()[node]);
    REQUIRE(rises.values()[below].role != Rise::Role::kKeptDry);
  }
}

TEST_CASE("the built-in world's rivers run downhill, its roads climb sensibly, and its towns can be left on foot") {
  const auto source = open_world({});
  check_rivers(*source);
  check_roads(*source);
  check_sites(*source);
}

REAL_FILES_CASE("the rich bay") {
  const std::filesystem::path folder = corpus("daggerfall");
  const auto rich = open(folder, with_option("style", 1.0));
  const auto faithful = open(folder);
  check_rivers(*rich);
  check_roads(*rich);
  check_sites(*rich);

  INFO("the coast stays, apart from the headlands of locations and the mouths of rivers");
  const SampleGrid all{{7, 7}, 100, {1280, 640}};
  const Grid<float> ours = heights_on(*rich, all);
  const Grid<float> theirs = heights_on(*faithful, all);
  int moved = 0;
  for (size_t i = 0; i < ours.values().size(); ++i)
    moved += (ours.values()[i] <= kSeaMetres + 0.01F) != (theirs.values()[i] <= kSeaMetres + 0.01F) ? 1 : 0;
  CHECK(moved < 400);

  const auto highest_in = [&](glm::ivec2 pixel, int pixels) {
    const Grid<float> heights = heights_on(*rich, {pixel * kPixelTiles, 32, glm::ivec2(4 * pixels)});
    return *std::max_element(heights.values().begin(), heights.values().end());
  };
  CHECK(highest_in({800, 400}, 100) > 2500);  // the Wrothgarian Mountains
  CHECK(highest_in({800, 0}, 100) > 2500);    // the Dragontail
  CHECK(highest_in({469, 143}, 3) < 400);     // the stray tower
  CHECK(highest_in({200, 280}, 20) < 900);    // around Daggerfall

  const Grid<uint8_t>& network = as_daggerfall(*rich).land().network();
  for (const glm::ivec2 capital : {glm::ivec2(207, 286), {397, 156}}) {
    const Grid<uint8_t> by_road =
        reached_from(capital, [&](glm::ivec2 at, size_t way) { return (arms_in(network, at) & arm_bit(way)) != 0; });
    const Grid<float> centres = heights_on(*faithful, {glm::ivec2(64), 128, {1000, 500}});
    const Grid<uint8_t> by_land = reached_from(
        capital, [&](glm::ivec2 at, size_t way) { return way % 2 == 0 && centres(at.x, at.y) > kSeaMetres + 20; });
    for (const Site& site : as_daggerfall(*rich).sites().all()) {
      const glm::ivec2 at = site.corner / kPixelTiles;
      CAPTURE(site.location->name);
      if (site.location->type == LocationType::kCity && by_land(at.x, at.y) != 0) CHECK(by_road(at.x, at.y) != 0);
    }
  }
}

TEST_CASE("the ceiling cuts a modded map with a warning, and --ceiling lifts it") {
  const TempFolder temp;
  const auto high = [](int x, int y) { return x > 3 && y < 10 ? 200 : 20; };
  const auto woods = temp.write("WOODS.WLD", fixtures::woods_file(8, 20, high, [](int, int, int) { return 0; }));
  const glm::dvec2 summit(6.5 * 819.2, 16.5 * 819.2);
  const auto cut = open(woods);
  CHECK(height_at(*cut, summit) == 1923.75);
  CHECK(
      has(joined(cut->world().warnings), "40 map pixels rise above 1923.75 m and are cut flat there; --ceiling 2300"));
  const auto whole = open(woods, with_option("ceiling", 2300.0));
  CHECK(height_at(*whole, summit).value() == doctest::Approx(2000).epsilon(0.002));
  CHECK(!has(joined(whole->world().warnings), "cut flat"));
  CHECK(!has(joined(open(woods, with_option("style", 1.0))->world().warnings), "cut flat"));
}

TEST_CASE("Basic Roads gives the mod's tiles") {
  const TempFolder temp;
  const auto install = temp.write_all("ARENA2", fixtures::daggerfall_install());
  const auto network = [](std::initializer_list<std::array<int, 3>> pixels) {
    Bytes bytes(size_t{8} * 500);
    for (const auto [x, y, arms] : pixels) bytes.at(8 * y + x) = static_cast<uint8_t>(arms);
    return bytes;
  };
  temp.write("mod/RoadData.bytes", network({{3, 399, 128 | 16}, {4, 497, 2}}));
  temp.write("mod/riverData.bytes", network({{4, 399, 32 | 2}}));
  const OpenOptions options = with_option("roads", (temp / "mod").string());
  const auto source = open(install, options);
  const glm::dvec2 road(3 * 128, 100 * 128);
  CHECK((record_at(*source, road + glm::dvec2(63, 100)) == 46 && record_at(*source, road + glm::dvec2(64, 100)) == 46));
  CHECK((record_at(*source, road + glm::dvec2(62, 100)) != 46 && record_at(*source, road + glm::dvec2(63, 30)) != 46));
  CHECK(record_at(*source, road + glm::dvec2(100, 27)) == 46);
  for (const glm::dvec2 flank : {glm::dvec2(101, 27), {99, 27}, {128, 0}})
    CHECK((record_at(*source, road + flank) == 47 || record_at(*source, road + flank) == 55));
  CHECK((record_at(*source, road + glm::dvec2(150, 63)) == 0 && record_at(*source, road + glm::dvec2(150, 64)) == 0));
  CHECK(record_at(*source, glm::dvec2(4 * 128 + 47, 2 * 128 + 58)) == 46);  // the ring around Testwick
  const Value roads = Value(source->cell_at((road + 9.0) * kTileMetres))["roads"];
  CHECK((number(roads["road"]) == 144 && number(roads["track"]) == 0));
  CHECK(as_daggerfall(*open(install, with_option("style", 1.0, options))).land().network()(3, 399) == 144);

  temp.write("mod/trackData.bytes", Bytes(99));
  CHECK(has(error_of([&] { open(install, options); }), "trackData.bytes: has 99 bytes, but the map has 4,000 pixels"));
  CHECK(has(error_of([&] { open(install, with_option("roads", install.string())); }), "has no roadData.bytes"));
}

}  // namespace overland::testing
