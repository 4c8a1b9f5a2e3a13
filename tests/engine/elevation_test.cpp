#include "tests/fixtures/elevation.h"

#include <numbers>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "engine/sources/heightmap/raster.h"
#include "engine/terrain/queries.h"
#include "engine/tools/export/export.h"
#include "engine/tools/inspect/check.h"
#include "formats/image/png.h"
#include "formats/text/text.h"
#include "tests/support/heightmaps.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;
using doctest::Approx;

}  // namespace

TEST_CASE("a GeoTIFF has the same heights whatever its samples, byte order and blocks") {
  const TempFolder temp;
  int number = 0;
  for (const char* type : {"s16", "u16", "s16be", "s32", "u32be", "f32", "f32be", "f64", "s64", "u11", "u13"}) {
    ++number;
    const TiffSpec spec{.type = type,
                        .tile_side = number % 2 * 16,
                        .is_big = number % 3 == 0,
                        .is_deflated = number > 4,
                        .overviews = {2},
                        .overview_bias = 99,
                        .place = {{500'000, 4'000'000, 30, 30}},
                        .keys = {{1024, 1}, {3072, 32'611}}};
    const auto source = open(temp.write("a.tif", tiff_file(spec)));
    CHECK(misfit(*source, {40, 30}, rolling) == 0);
    CHECK(source->world().warnings.empty());
  }
}

TEST_CASE("a GeoTIFF's tags give its scale, its place on the Earth and its voids") {
  const TempFolder temp;
  const auto opened = [&](const TiffSpec& spec) { return open(temp.write("a.tif", tiff_file(spec))); };
  const auto in_degrees = opened({.place = {{1, 42.5125, 1.0 / 1200, 1.0 / 1200}}, .keys = {{1024, 2}}});
  CHECK(glm::distance(in_degrees->world().layout.cell_size(), {68.499, 92.569}) < 0.002);
  CHECK(number(cell_of(*in_degrees, 0, 0)["latitude"]) == Approx(42.5125 - 0.5 / 1200).epsilon(1e-9));
  CHECK(cell_of(*in_degrees, 0, 0)["on_earth"].to_text() == "42.512083, 1.000417");
  // The CN Tower, as it is commonly given.
  const Value tower =
      cell_of(*opened({.place = {{630'084, 4'833'438, 2, 2}}, .keys = {{1025, 2}, {3072, 32'617}}}), 0, 0);
  CHECK(glm::distance(glm::dvec2(number(tower["latitude"]), number(tower["longitude"])), {43.642567, -79.387139}) <
        2e-5);

  const auto in_feet = opened({.place = {{0, 0, 10, 10}}, .keys = {{3076, 9002}, {4099, 9002}}});
  CHECK(in_feet->world().layout.spacing == Approx(3.048));
  CHECK(misfit(*in_feet, {40, 30}, [](int x, int y) { return rolling(x, y) * 0.3048; }) < 1e-4);
  CHECK(has(warnings_of(*opened({.place = {{0, 0, 10, 10}}, .keys = {{3076, 9003}}})), "--height-unit ft"));
  const auto scaled =
      opened({.place = {{0, 0, 1, -1}},
              .metadata = R"(<Item name="OFFSET" role="offset">-5</Item><Item role="scale">0.5</Item>)"});
  CHECK(misfit(*scaled, {40, 30}, [](int x, int y) { return rolling(x, 29 - y) / 2 - 5; }) == 0);

  for (const char* mark : {"-9999", "-3.40282346638528898e+38", "nan"}) {
    const double stored = parse_number(mark).value_or(std::nan(""));
    const auto holed = opened({.type = "f32",
                               .value = [=](int x, int y) { return x / 2 == 5 && y / 2 == 5 ? stored : rolling(x, y); },
                               .place = {{0, 0, 30, 30}},
                               .no_data = mark});
    CHECK(number(Value(holed->summarise().details)["no_data"]) == 4);
    CHECK(cell_of(*holed, 10, 10).to_text() == "none");
    CHECK(number(cell_of(*holed, 9, 10)["height"]) == rolling(9, 10));
    CHECK(std::abs(height_at(*holed, {300, 19 * 30}).value() - rolling(10, 10)) < 4);
  }
}

TEST_CASE("a GeoTIFF that names only its projection and its system of heights has their units") {
  const TempFolder temp;
  const auto opened = [&](int projection, int heights, double east = 6'500'000, double north = 2'000'000) {
    return open(temp.write("a.tif", tiff_file({.place = {{east, north, 3937, 3937}},
                                               .keys = {{1024, 1}, {3072, projection}, {4096, heights}}})));
  };
  // California's zone 5 over NAVD88, first in US survey feet and then in metres.
  const auto in_feet = opened(6424, 6360);
  CHECK(in_feet->world().layout.spacing == Approx(1200).epsilon(1e-9));
  CHECK(misfit(*in_feet, {40, 30}, [](int x, int y) { return rolling(x, y) * 1200 / 3937; }) < 1e-4);
  const auto in_metres = opened(6423, 5703, 2'000'000, 600'000);
  CHECK(in_metres->world().layout.spacing == 3937);
  CHECK(misfit(*in_metres, {40, 30}, rolling) == 0);
  CHECK(warnings_of(*in_feet) + warnings_of(*in_metres) == "");
  CHECK(opened(2992, 8228, 1'300'000, 900'000)->world().layout.spacing ==
        Approx(3937 * 0.3048).epsilon(1e-9));  // Oregon's
  CHECK(has(warnings_of(*opened(6424, 5103)), "--height-unit ft"));
  CHECK(has(warnings_of(*opened(15'000, 5703)), "no unit for its projection 15000"));
}

TEST_CASE("a world file places a plain TIFF or a PNG, and a .prj gives the units of both axes") {
  const TempFolder temp;
  const auto tiff = temp.write("a.tif", tiff_file({.type = "u16"}));
  temp.write("A.TFW", "30,0\r\n0\r\n0\r\n-20\r\n630084\r\n4833438\r\n");
  CHECK(open(tiff)->world().layout.cell_size() == glm::dvec2(30, 20));
  CHECK(misfit(*open(tiff), {40, 30}, rolling) == 0);

  const auto in_feet = [](int x, int y) { return rolling(x, y) * 1200 / 3937; };
  for (
      const char* projection :
      {R"(PROJCS["WGS_1984_UTM_Zone_17N",GEOGCS["a",UNIT["Degree",0.01745]],UNIT["Meter",1.0]],VERTCS["b",UNIT["Foot_US",0.3048006096012192]])",
       "Projection    UTM\nZone          17\nZunits        FEET\nUnits         METERS\n"}) {
    temp.write("a.prj", projection);
    const auto source = open(tiff);
    CHECK(source->world().layout.spacing == 30);
    CHECK(misfit(*source, {40, 30}, in_feet) < 1e-4);
    CHECK(number(cell_of(*source, 0, 0)["latitude"]) == Approx(43.642567).epsilon(1e-6));
  }

  temp.write("a.prj", "UNKNOWN[]");
  temp.write("A.TFW", "0.001\n0\n0\n-0.001\n1\n42\n");
  temp.write("a.tif", tiff_file({.metadata = R"(<Item role="unittype">us-ft</Item>)"}));
  CHECK(misfit(*open(tiff), {40, 30}, in_feet) < 1e-4);
  CHECK(has(warnings_of(*open(tiff)), "taken for degrees"));

  const auto png = temp.write("b.png", png_of({40, 30}, [](int x, int y) { return 40 * rolling(x, y); }));
  temp.write("b.pgw", "4\n0\n0\n-4\n0\n0\n");
  CHECK(open(png)->world().layout.spacing == 4);
  temp.write("b.pgw", "4\n0\n0\n");
  CHECK(has(warnings_of(*open(png)), "b.pgw is not used: has 3 numbers"));
}

TEST_CASE("a TIFF that is too large to hold is exact at full detail, and answers coarse grids from overviews") {
  const TempFolder temp;
  for (const std::vector<int>& overviews : {std::vector{2, 4}, std::vector<int>()}) {
    const auto path = temp.write(
        "a.tif",
        tiff_file({.columns = 129, .rows = 129, .tile_side = 16, .overviews = overviews, .overview_bias = 1000}));
    const auto raster = heightmap::tiff_raster(
        std::make_unique<TiffFile>([=] { return std::make_shared<const InputFile>(path); }, true), nullptr,
        std::make_shared<heightmap::TiffBudget>(20'000, 1));
    Grid<float> value(1, 1);
    raster->read(std::array{77}, std::array{128}, 1, value);
    CHECK(value(0, 0) == rolling(77, 128));
    raster->read(std::array{64}, std::array{32}, 8, value);
    CHECK(value(0, 0) == rolling(64, 32) + (overviews.empty() ? 0 : 1000));
    CHECK(raster->held_bytes() < 20'000);
  }
}

TEST_CASE("a raw file's samples and row length are told from its data, and that is said") {
  const TempFolder temp;
  const auto check_raw = [&](glm::ivec2 size, const char* type, const HeightAt& stored, double factor,
                             const char* said) {
    CAPTURE(std::string(type));
    const auto source =
        open(temp.write("a.raw", raw_file(size.x, size.y, type, stored)), options_with({{"spacing", "30"}}));
    CHECK(misfit(*source, size, [&](int x, int y) { return stored(x, y) * factor; }) < 1e-3);
    CHECK(has(warnings_of(*source), said));
    CHECK(source->world().warnings.empty() == (*said == '\0'));
  };
  const HeightAt codes = [](int x, int y) { return 47 * rolling(x, y); };
  const HeightAt bytes = [](int x, int y) { return std::floor(rolling(x, y) / 6); };
  constexpr double kPerCode = 600.0 / 65'535;
  check_raw({128, 128}, "u16", codes, kPerCode, "");
  check_raw(
      {128, 128}, "u16", [&](int x, int y) { return 256 * bytes(x, y); }, kPerCode, "");
  check_raw(
      {128, 128}, "u16", [&](int x, int y) { return 257 * bytes(x, y); }, kPerCode, "");
  check_raw(
      {128, 128}, "u16",
      [](int x, int y) { return std::round(20'000 + 9000 * std::sin(x * std::numbers::pi / 16) + 200 * y); }, kPerCode,
      "");
  check_raw({128, 128}, "u16be", codes, kPerCode, "big-endian");
  check_raw({256, 64}, "u16", codes, kPerCode, "256 x 64 samples");
  check_raw({64, 256}, "u16", codes, kPerCode, "64 x 256 samples");
  check_raw({151, 90}, "u16", codes, kPerCode, "151 x 90 samples");
  check_raw({128, 128}, "u8", bytes, 600.0 / 255, "(u8)");
  check_raw(
      {128, 128}, "f32", [](int x, int y) { return rolling(x, y) / 3; }, 1, "(f32)");
  check_raw({128, 128}, "f64", rolling, 1, "(f64)");
  check_raw(
      {128, 128}, "f64", [](int x, int y) { return rolling(x, y) / 3; }, 1, "(f64)");
  check_raw({128, 128}, "f32be", rolling, 1, "(f32be)");
  for (const char* type : {"s16", "s16be"})
    check_raw(
        {128, 128}, type, [](int x, int y) { return rolling(x, y) - 500; }, 1, "signed 16-bit");

  const auto pixels = open(temp.write(
      "a.raw", raw_file(4 * 64, 64, "u16", [&](int x, int y) { return x % 4 == 3 ? 65'535 : codes(x / 4, y); })));
  CHECK(misfit(*pixels, {64, 64}, [&](int x, int y) { return codes(x, y) * kPerCode; }) < 1e-3);
  const auto unity = open(temp.write("a.raw", raw_file(64, 64, "u16be", rolling)),
                          options_with({{"samples", "s16be"}, {"first-row", "south"}}));
  CHECK(misfit(*unity, {64, 64}, [](int x, int y) { return rolling(x, 63 - y); }) == 0);
}

TEST_CASE("a picture's colours are read as a code only if they are one, and what is assumed is said") {
  const TempFolder temp;
  const auto terrarium =
      open(temp.write("11/385/803.png", colours_of([](int x, int y) { return 256 * (rolling(x, y) + 32'768); })));
  CHECK(misfit(*terrarium, {64, 64}, rolling) == 0);
  CHECK(terrarium->world().layout.spacing == Approx(4 * 61.758).epsilon(1e-4));
  CHECK(misfit(*open(temp.write("a.png", colours_of([](int x, int y) { return 10 * (rolling(x, y) + 10'000); }))),
               {64, 64}, rolling) < 1e-3);
  const Bytes desert = colours_of([](int x, int y) { return 0x703810 + 0x010101 * std::floor(rolling(x, y) / 40); });
  CHECK(has(warnings_of(*open(temp.write("a.png", desert))), "luminance"));
  CHECK(has(warnings_of(*open(temp.write("a.png", png_of({64, 64}, rolling)))), "give --height-range 0,65535"));

  const auto pitted = temp.write(
      "a.png", png_of({64, 64}, [](int x, int y) { return x / 4 == 5 && y / 8 == 2 ? 0 : 40 * rolling(x, y); }));
  CHECK(has(warnings_of(*open(pitted)), "--no-data none"));
  CHECK(check_world(*open(pitted)).count("void") == 1);
  CHECK(number(cell_of(*open(pitted, options_with({{"no-data", "none"}})), 21, 17)["height"]) == 0);
}

TEST_CASE("Esri grids and EXR files are read as their tools write them") {
  const TempFolder temp;
  const auto grid = open(temp.write("a.asc",
                                    "NCOLS 3\r\nnrows  2\r\nxllcenter 500\r\nyllcenter 9000\r\ndx 2,5\r\ndy "
                                    "4\r\nNODATA_value -1\r\n1,5 2\r\n3 4 -1 6\r\n"));
  CHECK(grid->world().layout.cell_size() == glm::dvec2(2.5, 4));
  CHECK((number(cell_of(*grid, 0, 0)["height"]) == 1.5 && number(cell_of(*grid, 2, 1)["height"]) == 6 &&
         cell_of(*grid, 1, 1).to_text() == "none"));
  temp.write("a.prj", R"(PROJCS["a",GEOGCS["b",UNIT["Degree",0.01745]],UNIT["Foot",0.3048]])");
  CHECK(open(temp / "a.asc")->world().layout.spacing == Approx(0.762));
  CHECK(has(error_of([&] {
              open(temp.write("b.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 4x\n"));
            }),
            "b.asc: line 7 has \"4x\""));

  CHECK(misfit(*open(temp.write("a.exr", exr_file(9, 7, rolling))), {9, 7}, rolling) == 0);
  const auto unit = temp.write("a.exr", exr_file(9, 7, [](int x, int y) { return rolling(x, y) / 2048; }));
  CHECK(has(warnings_of(*open(unit)), "within 0 and 1"));
  CHECK(misfit(*open(unit, options_with({{"height-range", "0,2048"}})), {9, 7}, rolling) == 0);
}

TEST_CASE("tiles are put together whichever way they count, with or without shared edges, and a seam is found") {
  const OpenOptions in_metres = options_with({{"height-range", "0,65535"}});
  for (int way = 0; way < 8; ++way) {
    const TempFolder temp;
    const int pitch = 32 - way % 2;
    const auto write = [&](int x, int y, int raised) {
      const int named = (way & 2) != 0 ? 1 - y : y;
      temp.write(way < 4 ? fmt::format("hill_x{}_y{}.png", x, named) : fmt::format("hill_{}_{}.png", named, x),
                 png_of({32, 32}, [&](int i, int j) { return rolling(x * pitch + i, y * pitch + j) + raised; }));
    };
    for (int i = 0; i < 6; ++i) write(i % 3, i / 3, 0);
    const auto whole = open(temp.path(), in_metres);
    CHECK(misfit(*whole, {2 * pitch + 32, pitch + 32}, rolling) == 0);
    CHECK(check_world(*whole).total() == 0);
    write(2, 1, 40);
    CHECK(check_world(*open(temp.path(), in_metres)).count("tile_seam") == 2);
  }
}

TEST_CASE("neighbouring SRTM tiles join by their names, and a missing one is a hole") {
  const TempFolder temp;
  const auto write = [&](const char* name, int x, int y) {
    temp.write(name, raw_file(121, 121, "s16be", [=](int i, int j) { return rolling(120 * x + i, 120 * y + j); }));
  };
  write("N00W001.hgt", 0, 0);
  write("n00e000.SRTMGL3.hgt", 1, 0);
  write("S01W001.hgt", 0, 1);
  const auto source = open(temp.path());
  CHECK(source->world().layout.cells == glm::ivec2(240));
  CHECK(number(cell_of(*source, 200, 50)["height"]) == rolling(200, 50));
  CHECK(number(cell_of(*source, 60, 240)["latitude"]) == Approx(-1));
  CHECK(!height_at(*source, source->world().layout.to_world({200, 20})));
}

TEST_CASE("check finds terraces and clipped summits, and neither in sound ground") {
  const TempFolder temp;
  const auto found = [&](const HeightAt& code, int bits) {
    return check_world(*open(temp.write("a.png", png_of({128, 128}, code, bits))));
  };
  CHECK(found([](int x, int y) { return 47 * rolling(x, y); }, 16).total() == 0);
  CHECK(found([](int x, int y) { return rolling(x / 2, y) / 6; }, 8).count("terraces") == 1);
  const Findings clipped = found([](int x, int y) { return std::min(65'535.0, 62 * rolling(x, y)); }, 16);
  CHECK((clipped.count("clipped_summit") > 0 && clipped.count("terraces") == 0));
}

TEST_CASE("the float exports keep oblong cells, voids and every height exactly") {
  const TempFolder temp;
  const auto source = open(
      temp.write(
          "a.r32",
          raw_file(33, 33, "f32", [](int x, int y) { return x == 3 && y == 4 ? std::nan("") : rolling(x, y) / 2000; })),
      options_with({{"spacing", "20,35"}, {"height-range", "0,1"}}));
  for (const char* name : {"b.tif", "b.exr", "b.r32"}) {
    export_world(*source, temp / name, {});
    const auto again = open(temp / name);
    CHECK(again->world().warnings.empty());
    CHECK(again->world().layout.cell_size() == glm::dvec2(20, 35));
    CHECK(cell_of(*again, 3, 4).to_text() == "none");
    CHECK(number(cell_of(*again, 30, 7)["height"]) == static_cast<float>(rolling(30, 7) / 2000));
  }
}

TEST_CASE("oblong cells are drawn where they are measured") {
  const TempFolder temp;
  const auto source =
      open(temp.write("a.r32", raw_file(300, 300, "f32", rolling)), options_with({{"spacing", "30,70"}}));
  const Camera camera{.pose = {{4000, 9000, 2500}, 20, -40}, .size = {160, 90}};
  const Shot shot = shoot(*source, camera, {.error_pixels = 0.3});
  for (const glm::ivec2 pixel : {glm::ivec2(20, 80), {80, 45}, {120, 30}}) {
    const glm::dvec3 hit = cast_ray(*source, camera.ray_through(glm::dvec2(pixel) + 0.5)).value();
    CHECK(shot.depth(pixel.x, pixel.y) == Approx(glm::dot(hit - camera.pose.position, camera.forward())).epsilon(0.01));
  }
}

TEST_CASE("a survey has a sea where it is 0, green land above it and snow on high summits; a drape lies over all") {
  const TempFolder temp;
  const HeightAt cone = [](int x, int y) { return std::max(0.0, 3000 - 60 * std::hypot(x - 64, y - 64)); };
  const auto path = temp.write(
      "a.tif", tiff_file({.columns = 129, .rows = 129, .type = "f32", .value = cone, .place = {{0, 0, 200, 200}}}));
  const auto map_with = [&](const OpenOptions& options) {
    const auto source = open(path, options);
    return shoot_from_above(*source, source->world().layout.extent(), {128, 128}).picture;
  };
  const Image plain = map_with({});
  CHECK(strongest_channel(plain(5, 5)) == 'b');
  CHECK(plain(64, 104).g > plain(64, 104).b + 20);
  CHECK(plain(64, 64).b > 150);
  CHECK(strongest_channel(map_with(options_with({{"sea", "off"}}))(5, 5)) != 'b');

  Image mask(4, 4, kTransparent);
  std::fill_n(mask.values().begin(), 8, rgb(0xFF0000));
  const Image draped = map_with(options_with({{"drape", temp.write("mask.png", encode_png(mask)).string()}}));
  CHECK((draped(64, 30).r > 150 && draped(64, 30).g < 20 && std::abs(draped(64, 104).r - plain(64, 104).r) < 25));
}

}  // namespace overland::testing
