#include "tests/fixtures/daggerfall.h"

#include <numeric>
#include <set>

#include "engine/sources/daggerfall/daggerfall_source.h"
#include "engine/sources/daggerfall/install.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/viewpoints.h"
#include "formats/text/text.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace daggerfall;

/// The position of sample (i, j) of a map pixel.
glm::dvec2 at(int x, int y, double i, double j) { return glm::dvec2(128 * x + i, 128 * (499 - y) + j) * 6.4; }

void check_heights_ignore_the_grid(const Source& source, glm::ivec2 around) {
  Random random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const SampleGrid grid{around + glm::ivec2(random.below(128), random.below(128)), 1 << random.below(6), {9, 9}};
    Grid<float> many(9, 9);
    source.sample_heights(grid, many);
    for (int i = 0; i < 81; ++i) {
      Grid<float> one(1, 1);
      source.sample_heights({.first = grid.at(i % 9, i / 9)}, one);
      REQUIRE(one(0, 0) == many(i % 9, i / 9));
    }
  }
}

}  // namespace

TEST_CASE("an install is found in any layout and letter case") {
  for (const char* layout : {".", "arena2", "Dagger/Arena2", "DF/DAGGER/ARENA2", "dfcd/dagger/ARENA2"}) {
    const TempFolder temp;
    for (const auto& [name, bytes] : fixtures::daggerfall_install())
      temp.write(std::filesystem::path(layout) / lower_case(name), bytes);
    const auto source = open(temp.path());
    CHECK(source->world().places.size() == 2);
    CHECK(source->world().warnings.empty());
  }
}

TEST_CASE("WOODS.WLD alone is enough, and what is missing is said") {
  const TempFolder temp;
  const auto source = open(temp.write("modded.bin", fixtures::daggerfall_install().at("WOODS.WLD")));
  for (const char* name : {"CLIMATE.PAK", "POLITIC.PAK", "MAPS.BSA", "ART_PAL.COL"})
    CHECK(has(joined(source->world().warnings), name));
  CHECK(source->art().pictures.size() == 4 * 56);
}

TEST_CASE("a cut or foreign data file is named, and only WOODS.WLD is fatal") {
  fixtures::Files install = fixtures::daggerfall_install();
  install["TEXTURE.504"] = fixtures::texture_file(32, 64, [](int, int, int) { return 1; });
  for (const auto& [name, bytes] : install) {
    for (const Bytes& broken : {Bytes(bytes.begin(), bytes.begin() + std::ssize(bytes) / 2), Bytes(5000, 'x')}) {
      const TempFolder temp;
      temp.write_all(".", install);
      temp.write(name, broken);
      if (name == "WOODS.WLD") {
        CHECK(has(error_of([&] { open(temp.path()); }), "WOODS.WLD: "));
        continue;
      }
      const auto source = open(temp.path());
      CHECK(has(joined(source->world().warnings), name + ": "));
      CHECK(source->world().places.size() == (name == "MAPS.BSA" ? 0 : 2));
    }
  }
}

TEST_CASE("what Daggerfall Unity accepts is read, and a damaged picture costs only itself") {
  fixtures::Files install = fixtures::daggerfall_install();
  install["TEXTURE.504"] = fixtures::texture_file(32, 64, [](int, int, int) { return 1; });
  const TempFolder temp;
  const auto opened = [&] { return open(temp.write_all("Steam/DF/DFCD/DAGGER/ARENA2", install) / "../../../.."); };
  const auto set_width = [&](const char* name, size_t record, uint8_t high_byte) {
    Bytes& file = install.at(name);
    const uint32_t at = ByteReader(file, name).at(28 + 20 * record).u32();
    file[at + 4] = 0;
    file[at + 5] = high_byte;
  };
  const auto sound = opened();

  set_width("TEXTURE.504", 0, 0);
  Bytes& maps = install.at("MAPS.BSA");
  maps.insert(maps.end() - 18 * ByteReader(maps, "maps").u16(), 0);  // a spare byte before the directory
  const auto odd = opened();
  CHECK(odd->world().warnings == sound->world().warnings);
  CHECK(odd->world().places.size() == 2);

  set_width("TEXTURE.302", 7, 0x7F);
  const auto damaged = opened();
  CHECK(has(joined(damaged->world().warnings), "1 of its ground tiles cannot be read"));
  const std::vector<Image>& pictures = sound->art().pictures;
  CHECK(std::inner_product(pictures.begin(), pictures.end(), damaged->art().pictures.begin(), 0, std::plus<>(),
                           std::not_equal_to<>()) == 1);
}

TEST_CASE("Daggerfall's heights") {
  const TempFolder temp;
  const auto install = temp.write_all("ARENA2", fixtures::daggerfall_install());
  const auto height = [&](const OpenOptions& options, glm::dvec2 position) {
    return height_at(*open(install, options), position).value();
  };
  const auto with = [](SiteLevel level, HeightSampler sampler = HeightSampler::kSmooth) {
    OpenOptions options;
    options.noise = 0;
    options.level = level;
    options.sampler = sampler;
    return options;
  };
  const OpenOptions quiet = with(SiteLevel::kMedian);

  SUBCASE("a pixel's 8 E + 4 C lands on its south-east corner, and the sea is flat") {
    CHECK(height(quiet, at(3, 100, 128, 0)) == doctest::Approx(12 * 16 * 1.25));
    CHECK(height({}, at(0, 100, 64, 64)) == 34);
  }
  SUBCASE("the cubic ripples on an even slope") {
    // A quarter of the way, end slopes twice as steep give 0.34375 of the rise. The controls are level there.
    CHECK(height(quiet, at(4, 100, 32, 0)) ==
          doctest::Approx((8 * (16 + 2 * 0.34375) + 4 * (16 - 2 * 0.140625)) * 1.25));
  }
  SUBCASE("the grid sampler adds elevation and control height") {
    CHECK(height(with(SiteLevel::kMedian, HeightSampler::kGrid), at(3, 100, 64, 64)) == doctest::Approx(6 * 32 * 1.25));
  }
  SUBCASE("fine noise adds up to 2.5") {
    const double added = height({}, at(3, 100, 17, 5)) - height(quiet, at(3, 100, 17, 5));
    CHECK((added > 0 && added < 2.5 * 1.25));
  }
  SUBCASE("a location is flat at each of the four levels, and its pixel's border stays") {
    Grid<float> wild(129, 129);
    open(install, quiet)->sample_heights({{4 * 128, 400 * 128}, 1, {129, 129}}, wild);
    const auto samples = wild.values();
    const std::array<std::pair<SiteLevel, double>, 4> levels{
        {{SiteLevel::kMedian, 12 * 17 * 1.25},
         {SiteLevel::kWorld, 12 * 18 * 1.25},
         {SiteLevel::kMean, std::accumulate(samples.begin(), samples.end(), 0.0) / (129 * 129)},
         {SiteLevel::kHighest, *std::max_element(samples.begin(), samples.end())}}};
    for (const auto& [level, expected] : levels) {
      CHECK(height(with(level), at(4, 497, 46, 54)) == doctest::Approx(expected));
      CHECK(height(with(level), at(4, 497, 81, 72)) == doctest::Approx(expected));
      CHECK(height(with(level), at(4, 497, 23, 64)) == doctest::Approx((expected + wild(23, 0)) / 2));
      CHECK(height(with(level), at(4, 497, 40, 128)) == doctest::Approx(wild(40, 0)));
    }
  }
  SUBCASE("a sample's height does not depend on the grid that asks for it") {
    check_heights_ignore_the_grid(*open(install), {3 * 128, 128});
    check_heights_ignore_the_grid(*open(install, with(SiteLevel::kMean, HeightSampler::kGrid)), {3 * 128, 128});
  }
}

TEST_CASE("wild tiles show the right ground in every corner") {
  CHECK(wild_tile({kDirt, kWater, kWater, kWater}).bits == 69);
  CHECK(wild_tile({kGrass, kStone, kStone, kGrass}).bits == 53);
  for (int kinds = 0; kinds < 16; ++kinds) {
    for (int mask = 0; mask < 16; ++mask) {
      const auto ground = [&](int corner) {
        return static_cast<Ground>((mask >> corner & 1) != 0 ? kinds / 4 : kinds % 4);
      };
      const Corners corners{ground(0), ground(1), ground(2), ground(3)};
      CHECK(corners_of(wild_tile(corners)) == corners);
    }
  }
}

TEST_CASE("a location's tiles are centred, turned and set by climate") {
  const TempFolder temp;
  const auto source = open(temp.write_all("ARENA2", fixtures::daggerfall_install()));
  const auto tile = [&](glm::dvec2 position, const char* field) {
    return Value(source->cell_at(position))["tile"][field].to_text();
  };
  CHECK(tile(at(4, 497, 48.5, 56.5), "record") == "46");
  CHECK(tile(at(4, 497, 47.5, 56.5), "block") == "none");
  CHECK(tile(at(4, 497, 48.5, 71.5), "record") != "46");
  CHECK(tile(at(4, 497, 79.5, 56.5), "block") == "RESIBL01.RMB");
  CHECK(tile(at(4, 490, 72.5, 55.5), "record") == "46");
  CHECK(tile(at(3, 100, 64, 64), "archive") == "302");
  CHECK(tile(at(7, 100, 64, 64), "archive") == "2");

  const Image picture = shoot_from_above(*source, {at(4, 497, 48, 60), at(4, 497, 52, 61)}, {128, 32}).picture;
  // With each quarter turn anticlockwise the red quarter moves on: north-west, south-west, south-east, north-east.
  const std::array<int, 4> red_quarter{0, 2, 3, 1};
  for (int turns = 0; turns < 4; ++turns) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      const Rgba pixel = picture(32 * turns + 8 + quarter % 2 * 16, 8 + quarter / 2 * 16);
      CHECK((pixel.r > pixel.g) == (quarter == red_quarter.at(turns)));
    }
  }
}

REAL_FILES_CASE("the real bay has the known number of stamped tiles") {
  const std::filesystem::path folder = corpus("daggerfall");
  const Landscape landscape = read_install(find_woods(folder).value(), {});
  const HeightField field(landscape, {});
  const Sites sites(landscape, field, SiteLevel::kMedian);
  size_t stamped = 0;
  for (const Site& site : sites.all()) {
    for (const Block* block : site.blocks) {
      stamped += std::count_if(block->tiles.values().begin(), block->tiles.values().end(),
                               [](TileByte tile) { return !tile.is_wild(); });
    }
  }
  CHECK(sites.all().size() == 15'251);
  CHECK(stamped == 9'565'908);
  CHECK(field.elevation()(397, 343) == 37);
}

TEST_CASE("the built-in world has sea, ranges, climates and paved towns with names of their own") {
  const auto source = open_world({});
  const World& world = source->world();
  CHECK(!has(world.name, "Iliac"));
  CHECK(world.layout.extent().max == glm::dvec2(819'200, 409'600));
  std::set<std::string> names;
  for (const Place& place : world.places) names.insert(place.name);
  CHECK(names.size() == world.places.size());
  CHECK(names.size() > 500);
  CHECK(Value(source->cell_at(find_places(world.places, "amberhold", 1).at(0)->position))["tile"]["record"].to_text() ==
        "46");

  std::set<std::string> climates;
  double highest = 0;
  Random random(4);
  for (int i = 0; i < 3000; ++i) {
    const glm::dvec2 position(random.between(0, 819'200), random.between(0, 409'600));
    climates.insert(Value(source->cell_at(position))["climate_name"].to_text());
    highest = std::max(highest, height_at(*source, position).value());
  }
  CHECK(climates.size() == 10);
  CHECK(highest > 2000);
  check_heights_ignore_the_grid(*source, {46'300, 38'500});
}

}  // namespace overland::testing
