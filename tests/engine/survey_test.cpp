#include "engine/terrain/survey.h"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "engine/terrain/queries.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/diff/diff_view.h"
#include "engine/tools/export/export.h"
#include "engine/tools/inspect/check.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "formats/text/text.h"
#include "tests/fixtures/zip.h"
#include "tests/support/heightmaps.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

using namespace fixtures;
using doctest::Approx;

/// 40 x 30 samples of one landscape, 30 m apart, cut so many samples east and south.
TiffSpec utm_cut(int east = 0, int south = 0, int system = 32'632) {
  return {.value = [=](int x, int y) { return rolling(x + east, y + south); },
          .place = {{500'000 + 30.0 * east, 5'200'000 - 30.0 * south, 30, 30}},
          .keys = {{1024, 1}, {3072, system}}};
}

TiffSpec degree_tile(double west, double north, int columns, HeightAt value = rolling) {
  return {.columns = columns,
          .type = "f32",
          .value = std::move(value),
          .place = {{west, north, 1.0 / columns, 1.0 / 30}},
          .keys = {{1024, 2}}};
}

Value details_of(const Source& source) { return source.summarise().details; }

TEST_CASE("whatever a survey states and is not understood is named, and a plain one gets no warning") {
  const TempFolder temp;
  const auto said = [&](const std::function<void(TiffSpec&)>& change) {
    TiffSpec spec = utm_cut();
    change(spec);
    return warnings_of(*open(temp.write("a.tif", tiff_file(spec))));
  };
  CHECK(said([](TiffSpec&) {}) == "");
  CHECK(has(said([](TiffSpec& spec) { spec.keys[7000] = 3; }), "key 7000 = 3"));
  CHECK(has(said([](TiffSpec& spec) { spec.keys[4099] = 9999; }), "key 4099 = 9999"));
  CHECK(has(said([](TiffSpec& spec) { spec.keys[3072] = 8857; }), "the scale of EPSG:8857 is not known"));
  CHECK(has(said([](TiffSpec& spec) { spec.no_data = "nil"; }), "no-data value = nil"));
  CHECK(has(said([](TiffSpec& spec) { spec.metadata = R"(<Item role="unittype">ell</Item>)"; }), "unittype = ell"));
  CHECK(has(said([](TiffSpec& spec) { spec.metadata = R"(<Item name="scale_factor">2</Item>)"; }), "scale_factor = 2"));
  CHECK(said([](TiffSpec& spec) { spec.metadata = R"(<Item name="STATISTICS_MEAN">2</Item>)"; }) == "");
  temp.write("a.tif.aux.xml", "<PAMDataset><GCPList/></PAMDataset>");
  CHECK(has(said([](TiffSpec&) {}), "a.tif.aux.xml, this is not understood and is left out: gcplist"));
  temp.write("a.tif.aux.xml", "<PAMDataset><PAMRasterBand><Scale>0.1");
  CHECK(has(said([](TiffSpec&) {}), "a.tif.aux.xml is not used"));
  CHECK(!check_world(*open(temp / "a.tif")).coverage().is_complete());

  const std::string head = "ncols 2\nnrows 2\nxllcorner 7\nyllcorner 46\ncellsize 0.05\n";
  const auto coarse = open(temp.write("b.asc", head + "zfactor 3\n1 2 3 4"));
  CHECK(has(warnings_of(*coarse), "zfactor = 3"));
  CHECK(has(warnings_of(*coarse), "taken for degrees"));
  CHECK(coarse->world().layout.cell_size().y == Approx(5558).epsilon(0.001));
}

TEST_CASE("two cuts of a survey are compared where they lie") {
  const TempFolder temp;
  const auto opened = [&](const char* name, const TiffSpec& spec) { return open(temp.write(name, tiff_file(spec))); };
  const auto before = opened("old.tif", utm_cut());
  TiffSpec moved = utm_cut(5, 3);
  for (const Difference& each : diff_worlds(*before, *opened("a.tif", moved))) CHECK(joined(each.aspects) == "extent");
  moved.value = [](int x, int y) {
    return x == 20 && y == 9 ? -9999 : rolling(x + 5, y + 3) + (x == 2 && y == 4 ? 7 : 0);
  };
  moved.no_data = "-9999";
  const std::vector<Difference> found = diff_worlds(*before, *opened("b.tif", moved));
  REQUIRE(found.size() == 1);
  CHECK(found[0].describe().ends_with("heights, voids, extent (1 samples, by up to +7)"));
  CHECK(glm::dvec2(found[0].at) == glm::dvec2(60, 25 * 30));
  const auto view = with_diff_view(open(temp / "old.tif"), open(temp / "b.tif"));
  CHECK(number(cell_of(*view, 2, 4)["height_change"]) == 7);

  const auto refusal = [&](const TiffSpec& spec) {
    return error_of([&] { diff_worlds(*before, *opened("c.tif", spec)); });
  };
  CHECK(has(refusal(utm_cut(0, 0, 32'633)), "is in EPSG:32633"));
  CHECK(has(refusal(utm_cut(1000)), "30 km away"));
  TiffSpec between = utm_cut();
  between.place = {{500'015, 5'200'000, 30, 30}};
  CHECK(has(refusal(between), "shifted by 0.50"));
  // In degrees, another cut has another spacing in metres.
  CHECK(diff_worlds(*opened("d.tif", degree_tile(7, 47, 40)),
                    *opened("e.tif", degree_tile(7, 46.5, 40, [](int x, int y) { return rolling(x, y + 15); })))
            .at(0)
            .changed_samples == 0);
}

TEST_CASE("a survey's own coordinates lead to its samples and back") {
  const TempFolder temp;
  const auto source = open(temp.write("a.tif", tiff_file(utm_cut())));
  CHECK(number(cell_of(*source, 3, 2)["easting"]) == 500'105);
  CHECK(number(cell_of(*source, 3, 2)["northing"]) == 5'199'925);
  CHECK(glm::distance(place_at_coordinates(*source, "500105, 5199925").value().position, {90, 27 * 30}) < 1e-6);
  CHECK(!place_at_coordinates(*open(temp.write("b.tif", tiff_file({}))), "1,2"));
}

TEST_CASE("tiles join across 180 degrees and at different widths, and not across systems") {
  const TempFolder temp;
  const auto ramp = [](double west, int columns) {
    return [=](int x, int) { return 600 * (west + (x + 0.5) / columns); };
  };
  temp.write("a/east.tif", tiff_file(degree_tile(179, -16, 40, ramp(0, 40))));
  temp.write("a/west.tif", tiff_file(degree_tile(-180, -16, 20, ramp(1, 20))));
  const auto both = open(temp / "a");
  CHECK(has(warnings_of(*both), "west.tif: has wider cells"));
  CHECK(misfit(*both, {80, 30}, ramp(0, 40)) <= 7.5);  // at a coarse tile's rim
  CHECK(number(cell_of(*both, 60, 5)["height"]) == Approx(600 * 60.5 / 40));
  CHECK(number(cell_of(*both, 60, 5)["easting"]) == Approx(-180 + 20.5 / 40));
  CHECK(both->survey()->from_source({-179.5, -16.5}).x == Approx(59.5 * both->world().layout.spacing));

  temp.write("b/1.tif", tiff_file(utm_cut(0, 0, 6339)));
  temp.write("b/2.tif", tiff_file(utm_cut(40, 0, 6340)));
  CHECK(has(error_of([&] { open(temp / "b"); }), "2.tif: is in EPSG:6340"));
  temp.write("b/2.tif", tiff_file(utm_cut(50, 0, 6339)));
  CHECK(warnings_of(*open(temp / "b")) == "");  // a gap is no guessed void
}

TEST_CASE("other layers in a folder never stand in for its heights, and each tile has its own voids") {
  const TempFolder temp;
  TiffSpec other = utm_cut();
  other.value = [](int, int) { return 7; };
  temp.write("a/dem.tif", tiff_file(utm_cut()));
  temp.write("a/dem_slope.tif", tiff_file(other));
  other.type = "u8";
  temp.write("a/picture.tif", tiff_file(other));
  CHECK(misfit(*open(temp / "a"), {40, 30}, rolling) == 0);
  CHECK(has(warnings_of(*open(temp / "a")), "not among its tiles: dem_slope.tif, picture.tif"));
  temp.write("a/later.tif", tiff_file(utm_cut()));
  CHECK(has(warnings_of(*open(temp / "a")), "later.tif over dem.tif"));

  for (const int declaring : {0, 1}) {
    for (const int i : {0, 1}) {
      TiffSpec spec = utm_cut(40 * i);
      spec.value = [](int x, int y) { return x < 3 && y < 2 ? -500 : rolling(x, y); };
      spec.no_data = i == declaring ? "-500" : "";
      temp.write(fmt::format("b/{}.tif", i), tiff_file(spec));
    }
    CHECK(number(details_of(*open(temp / "b"))["no_data"]) == 12);
  }
  temp.write("b/2.tif", "");
  CHECK(has(error_of([&] { open(temp / "b"); }), "2.tif: is empty"));
}

TEST_CASE("tiles open as they are downloaded, and one that is cut short says so") {
  const TempFolder temp;
  const auto degree = [](int east, int rows = 61) {
    return raw_file(61, rows, "s16be", [=](int x, int y) { return rolling(x + 60 * east, y); });
  };
  temp.write("a/N46E010.hgt.zip", zip_file({{"N46E010.hgt", degree(0)}, {"aux.txt", {'a'}}}));
  temp.write("a/N46E011.hgt.gz", gzip_file(degree(1)));
  temp.write("a/more.tar.gz", gzip_file(tar_file({{std::string(110, 'd') + "/N46E012.hgt", degree(2)}})));
  const auto all = open(temp / "a");
  CHECK(misfit(*all, {181, 61}, rolling) == 0);
  CHECK(all->world().files.size() == 3);
  const std::vector some{temp / "a/N46E011.hgt.gz", temp.write("N46E010.hgt", degree(0))};
  CHECK(misfit(*open_world(some), {121, 61}, rolling) == 0);

  Bytes packed = gzip_file(degree(0));
  packed[packed.size() - 6] ^= 1;
  CHECK(has(error_of([&] { open(temp.write("N46E010.hgt.gz", packed)); }), "N46E010.hgt.gz: is damaged"));
  const auto half = open(temp.write("N46E010.hgt", degree(0, 40)));
  CHECK(has(warnings_of(*half), "is cut short: it has 40 of its 61 rows"));
  CHECK(number(cell_of(*half, 0, 30)["latitude"]) == Approx(46.5));
  CHECK(has(error_of([&] { open(temp.write("a b.img", "EHFA_HEADER_TAG")); }), "gdal_translate -of GTiff "));
}

TEST_CASE("Japan's tiles are signed centimetres with a colour for voids") {
  const TempFolder temp;
  const auto height = [](int x, int y) { return std::round(100 * (rolling(x, y) - 700)) / 100 + 0.37; };
  const auto code = [&](int x, int y) { return x + y == 0 ? 0x80'0000 : std::lround(100 * height(x, y)) & 0xFF'FFFF; };
  const auto source = open(temp.write("a.png", colours_of(code)));
  CHECK(number(details_of(*source)["no_data"]) == 1);
  for (int i = 1; i < 64; ++i) CHECK(number(cell_of(*source, i, i)["height"]) == Approx(height(i, i)));
  // These reds are Terrain-RGB's too, which would put Japan at 5,000 m.
  const Bytes high = colours_of([](int x, int y) { return 150'000 + std::round(rolling(x, y) * 13.7); });
  CHECK(details_of(*open(temp.write("12/3626/1617.png", high)))["samples"].to_text() == "gsi");
  CHECK(details_of(*open(temp.write("12/3030/1716.png", high)))["samples"].to_text() == "terrain-rgb");
}

TEST_CASE("the Moon is dry and grey, Mars is red, and a desert can be chosen") {
  const TempFolder temp;
  const auto path =
      temp.write("a.asc", "ncols 3 nrows 3 xllcorner 9 yllcorner 0 cellsize 0.001 -90 -90 -90 -90 9 -90 -90 -90 -90");
  const auto on = [&](int radius, const OpenOptions& options = {}) {
    temp.write("a.prj",
               fmt::format(R"(GEOGCS["a",DATUM["b",SPHEROID["c",{},0]],UNIT["Degree",0.0174532925199433]])", radius));
    return open(path, options);
  };
  const auto colour = [](const Source& source) {
    return shoot_from_above(source, source.world().layout.extent(), {8, 8}).picture(2, 3);
  };
  CHECK(details_of(*on(6'378'137))["sea"].to_text() != "none");
  const auto moon = on(1'737'400);
  CHECK(moon->world().layout.spacing == Approx(30.323).epsilon(1e-4));
  CHECK(details_of(*moon)["sea"].to_text() == "none");
  CHECK(std::abs(colour(*moon).r - colour(*moon).g) < 12);
  CHECK(colour(*on(3'396'190)).r > colour(*on(3'396'190)).g + 12);
  const auto desert = open(temp.write("b.tif", tiff_file(utm_cut())), options_with({{"cover", "desert"}}));
  CHECK(strongest_channel(colour(*desert)) == 'r');
}

TEST_CASE("a drape lies where its coordinates say, at its own resolution, and leaves the ground as it is") {
  const TempFolder temp;
  const auto heights = temp.write("a.tif", tiff_file(utm_cut()));
  Image stripes(64, 64);
  for (int i = 0; i < 64 * 64; ++i) stripes.values()[i] = rgb(i % 4 < 2 ? 0xFF0000 : 0x0000FF);
  const auto picture = temp.write("d.png", encode_png(stripes));
  temp.write("d.pgw", "3.75\n0\n0\n-3.75\n500316.875\n5199703.125\n");  // from x = 300, and 8 pixels to a sample
  const auto plain = open(heights);
  const auto draped = open(heights, options_with({{"drape", picture.string()}}));
  CHECK(warnings_of(*draped) == "");
  const Image shown = shoot_from_above(*draped, {{270, 420}, {390, 540}}, {128, 128}).picture;
  CHECK(strongest_channel(shown(10, 64)) != 'b');
  CHECK(std::abs(shown(10, 64).r - shown(10, 64).g) < 60);
  for (int stripe = 1; stripe < 11; ++stripe)
    CHECK(strongest_channel(shown(36 + 8 * stripe, 64)) == (stripe % 2 == 0 ? 'r' : 'b'));
  Random random(1);
  for (int i = 0; i < 200; ++i) {
    const glm::dvec2 at(random.between(0, 1170), random.between(0, 870));
    CHECK(height_at(*draped, at).value() == Approx(height_at(*plain, at).value()).epsilon(1e-6));
  }
  export_world(*draped, temp / "out.tif");
  CHECK(diff_worlds(*plain, *open(temp / "out.tif")).empty());
}

TEST_CASE("an export has an engine's size and row order, and says the scale to type in") {
  const TempFolder temp;
  TiffSpec spec = utm_cut();
  spec.value = [](int x, int y) { return 100 + 10 * x + y; };
  const auto source = open(temp.write("a.tif", tiff_file(spec)));
  const Value unity = export_world(*source, temp / "u.raw", {.engine = Engine::kUnity});
  CHECK(unity["unity"].to_text() ==
        Value(Record{{"terrain_width", 1170}, {"terrain_length", 870}, {"terrain_height", 419}, {"position_y", 100}})
            .to_text());
  const Bytes stored = read_file(temp / "u.raw");
  REQUIRE(stored.size() == 2 * 65 * 65);
  CHECK(stored[0] + 256 * stored[1] == std::lround(29.0 / 419 * 65'535));  // the south-western corner
  const auto ramp = [](glm::dvec2 size) {
    return [=](int x, int y) { return 100 + 390 * x / (size.x - 1) + 29 * y / (size.y - 1); };
  };
  CHECK(misfit(*open(temp / "u.raw"), {65, 65}, ramp({65, 65})) < 0.004);

  const Value sized = export_world(*source, temp / "s.png", {.size = glm::ivec2(14, 9)});
  CHECK(misfit(*open(temp / "s.png"), {14, 9}, ramp({14, 9})) < 0.004);
  const Value& unreal = sized["unreal"];
  CHECK(number(unreal["scale_x"]) == Approx(9000));
  CHECK(number(unreal["location_z"]) + number(unreal["scale_z"]) * 32'767 / 128 == Approx(51'900));
  export_world(*source, temp / "s.tif", {.region = Rect{{300, 0}, {900, 600}}, .size = glm::ivec2(5, 5)});
  CHECK(number(cell_of(*open(temp / "s.tif"), 4, 4)["easting"]) == Approx(500'915));
  CHECK(has(Value(export_world(*source, temp / "w.png", {.engine = Engine::kUnity}))["warnings"].to_text(),
            "takes a .raw"));
}

TEST_CASE("an export in codes keeps its voids, and one that is cut or saved again is told") {
  const TempFolder temp;
  TiffSpec spec = utm_cut();
  spec.value = [](int x, int y) { return x == 3 && y < 5 ? -9999 : rolling(x, y); };
  spec.no_data = "-9999";
  const auto source = open(temp.write("a.tif", tiff_file(spec)));
  for (const char* name : {"v.png", "v.r16"}) {
    CHECK(has(Value(export_world(*source, temp / name))["warnings"].to_text(), "for 5 samples without data"));
    CHECK(number(details_of(*open(temp / name))["no_data"]) == 5);
    CHECK(warnings_of(*open(temp / name)) == "");
  }
  Bytes codes = read_file(temp / "v.r16");
  codes.resize(codes.size() - 800);
  CHECK(has(warnings_of(*open(temp.write("v.r16", codes))), "has 20 of the 30 rows"));
  const auto again = open(temp.write("v.r16", raw_file(80, 80, "u16", rolling)));
  CHECK(has(warnings_of(*again), "80 columns, not the 40"));
  Bytes png = read_file(temp / "v.png");
  png.at(as_text(png).find("height-range") + 14) ^= 1;
  CHECK(has(warnings_of(*open(temp.write("v.png", png))), "fail their checksum"));
}

}  // namespace
}  // namespace overland::testing
