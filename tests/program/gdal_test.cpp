// GDAL is the judge: it writes the surveys, and says what they hold and where that lies.
#include <array>
#include <sstream>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "engine/terrain/survey.h"
#include "engine/tools/export/export.h"
#include "engine/tools/json.h"
#include "formats/text/shell_words.h"
#include "formats/text/text.h"
#include "tests/support/heightmaps.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

struct GdalSystem {
  const char* name;
  glm::dvec2 corner;
  double step;
  double radius = 0;  ///< of a sphere that is not the Earth
  bool is_known = true;
};

const std::array kGdalSystems{
    GdalSystem{"EPSG:32632", {5e5, 52e5}, 30},
    GdalSystem{"EPSG:7855", {3e5, 58e5}, 5},
    GdalSystem{"EPSG:27700", {2e5, 7e5}, 50},
    GdalSystem{"EPSG:2263", {1e6, 2e5}, 10},
    GdalSystem{"EPSG:2154", {9e5, 64e5}, 25},
    GdalSystem{"EPSG:4326", {-71, -33}, 0.001},
    GdalSystem{"EPSG:4807", {3, 50}, 0.001},
    GdalSystem{"EPSG:3395", {1e6, 8e6}, 30},
    GdalSystem{"EPSG:3994", {8e6, -4e6}, 30},
    GdalSystem{"EPSG:4087", {1e6, 6e6}, 30},
    GdalSystem{"EPSG:3857", {1e6, 8e6}, 30},
    GdalSystem{"ESRI:102100", {1e6, 8e6}, 30},
    GdalSystem{"EPSG:3413", {1e5, -9e5}, 32},
    GdalSystem{"EPSG:3031", {-2e5, 3e5}, 8},
    GdalSystem{"EPSG:5070", {-1e5, 16e5}, 30},
    GdalSystem{"EPSG:3577", {1e5, -27e5}, 30},
    GdalSystem{"EPSG:3035", {44e5, 26e5}, 25},
    GdalSystem{"EPSG:3978", {-1e6, 15e5}, 30},
    GdalSystem{"EPSG:6933", {1e6, 6e6}, 90},
    GdalSystem{"+proj=tmerc +lat_0=9 +lon_0=7 +k=0.98 +x_0=900 +ellps=GRS80 +units=us-ft", {1e4, 2e5}, 30},
    GdalSystem{"+proj=sinu +lon_0=15 +R=6371007", {1e4, 5e6}, 90},
    GdalSystem{"+proj=longlat +R=1737400", {9, 44}, 0.001, 1'737'400},
    GdalSystem{"+proj=eqc +lat_ts=20 +lon_0=180 +R=3396190", {1e5, 3e6}, 20, 3'396'190},
    GdalSystem{"+proj=stere +lat_0=-90 +R=1737400", {2e5, 4e5}, 20, 1'737'400},
    GdalSystem{"ESRI:54009", {9e6, 5e6}, 90, 0, false},
    GdalSystem{"ESRI:54030", {9e6, 5e6}, 90, 0, false}};

struct GdalFormat {
  const char* name;
  const char* options;
};

constexpr std::array kGdalFormats{
    GdalFormat{"a.tif", "-co COMPRESS=DEFLATE -co PREDICTOR=2 -co BLOCKYSIZE=7"},
    GdalFormat{"a.tif", "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co COMPRESS=LZW -co GEOTIFF_VERSION=1.1"},
    GdalFormat{"a.tif", "-co GEOTIFF_KEYS_FLAVOR=ESRI_PE -co ENDIANNESS=BIG -co COMPRESS=DEFLATE"},
    GdalFormat{"a.tif", "-mo AREA_OR_POINT=Point -co BIGTIFF=YES"},
    GdalFormat{"a.tif", "-co PROFILE=BASELINE"},
    GdalFormat{"a.tif", "-of COG"},
    GdalFormat{"a.asc", "-of AAIGrid"},
    GdalFormat{"a.bil", "-of EHdr"}};
constexpr std::array kGdalTypes{"Int16", "UInt16", "Int32", "Float32"};
constexpr std::array kGdalScales{"", "-a_scale 0.25", "-a_scale 2 -a_offset -70"};
/// The first sample of each row of the input is 0. The last three are for TIFFs.
constexpr std::array kGdalVoids{"-a_nodata 0", "-b 1 -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES",
                                "-b 1 -mask 1 --config GDAL_TIFF_INTERNAL_MASK NO",
                                "-b 1 -b 1 -colorinterp gray,alpha"};
constexpr glm::ivec2 kGdalSize(24, 19);

class GdalFolder {
 public:
  GdalFolder() {
    temp_.write("in.tif", fixtures::tiff_file({.columns = kGdalSize.x, .rows = kGdalSize.y, .value = [](int x, int y) {
                                                 return x == 0 ? 0 : fixtures::rolling(x, y);
                                               }}));
  }

  std::filesystem::path operator/(const char* name) const { return temp_ / name; }
  [[nodiscard]] std::string run(const std::string& command) const {
    const Outcome outcome = shell(fmt::format("cd {} && {}", shell_word(temp_.path().string()), command));
    CAPTURE(outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome.out;
  }
  void make(const std::string& options) const { std::ignore = run("gdal_translate -q in.tif " + options); }
  /// Three numbers on each line.
  [[nodiscard]] std::vector<glm::dvec3> points(const std::string& command) const {
    std::istringstream lines(run(command));
    std::vector<glm::dvec3> all;
    for (glm::dvec3 point; lines >> point.x >> point.y >> point.z;) all.push_back(point);
    return all;
  }

 private:
  TempFolder temp_;
};

std::string placing(const GdalSystem& system) {
  const glm::dvec2 end = system.corner + glm::dvec2(kGdalSize.x, -kGdalSize.y) * system.step;
  return fmt::format("-a_srs '{}' -a_ullr {} {} {} {}", system.name, system.corner.x, system.corner.y, end.x, end.y);
}

void check_heights(const GdalFolder& folder, const char* name, const Source& source, double step) {
  const std::vector<glm::dvec3> samples =
      folder.points(fmt::format("gdal_translate -q -b 1 -unscale -ot Float64 -of XYZ {} /vsistdout/", name));
  REQUIRE(std::ssize(samples) == kGdalSize.x * kGdalSize.y);
  CHECK(number(Value(source.summarise().details)["no_data"]) == kGdalSize.y);
  for (int i = 1; i < std::ssize(samples); i += 14) {
    const Value cell = cell_of(source, i % kGdalSize.x, i / kGdalSize.x);
    CHECK(glm::distance(glm::dvec3(number(cell["easting"]), number(cell["northing"]), number(cell["height"])),
                        samples[i]) < step / 1000);
  }
}

void check_place(const GdalFolder& folder, const char* name, const Source& source, const GdalSystem& system) {
  const double radius = system.radius;
  const std::vector<glm::dvec3> degrees = folder.points(fmt::format(
      R"(printf '11.5 9.5\n12.5 9.5\n12 9\n12 10\n' | gdaltransform -s_srs '{}' -t_srs '+proj=longlat {}' {})",
      system.name, radius > 0 ? fmt::format("+R={}", radius) : "+ellps=WGS84", name));
  REQUIRE(degrees.size() == 4);
  const Value cell = cell_of(source, 11, 9);
  CHECK(glm::distance(glm::dvec2(number(cell["longitude"]), number(cell["latitude"])), glm::dvec2(degrees[0])) < 1e-6);
  const Ellipsoid shape = radius > 0 ? Ellipsoid{radius, 0} : Ellipsoid();
  for (const size_t axis : {0, 1}) {
    const double metres = glm::distance(shape.point_at(degrees[2 * axis]), shape.point_at(degrees[2 * axis + 1]));
    CHECK(source.world().layout.cell_size()[static_cast<int>(axis)] == doctest::Approx(metres).epsilon(0.004));
  }
}

TEST_CASE("each of a seeded set of GDAL's surveys is read as GDAL reads it, or warned of") {
  Random random(27);
  for (size_t i = 0; i < 2 * kGdalSystems.size(); ++i) {
    const GdalSystem& system = kGdalSystems.at(i % kGdalSystems.size());
    const GdalFormat& format = kGdalFormats.at(random.below(kGdalFormats.size()));
    const char* type = kGdalTypes.at(random.below(kGdalTypes.size()));
    const char* scale = kGdalScales.at(random.below(kGdalScales.size()));
    const bool may_have_mask = std::string_view(format.name) == "a.tif";
    const char* voids = kGdalVoids.at(may_have_mask ? random.below(kGdalVoids.size()) : 0);
    const std::string options =
        fmt::format("{} -ot {} {} {} {} {}", placing(system), type, scale, voids, format.options, format.name);
    CAPTURE(options);
    const GdalFolder folder;
    folder.make(options);
    const auto source = open(folder / format.name);
    const std::string said = warnings_of(*source);
    CAPTURE(said);
    // A baseline TIFF cannot mark a band as alpha.
    if (has(said, "has 2 bands")) continue;
    CHECK(said.empty() == (system.is_known && !has(system.name, "2263") && !has(system.name, "us-ft")));
    check_heights(folder, format.name, *source, system.step);
    if (system.is_known) check_place(folder, format.name, *source, system);
  }
}

TEST_CASE("heights have the scale and unit that GDAL gives them") {
  const GdalFolder folder;
  const auto height_after = [&](const std::string& options) {
    folder.make("-a_nodata 0 -a_ullr 500000 5200000 500720 5199430 " + options + " a.tif");
    return number(cell_of(*open(folder / "a.tif"), 5, 5)["height"]);
  };
  const double stored = fixtures::rolling(5, 5);
  CHECK(height_after("-a_srs EPSG:32613+5703 -a_scale 0.1 -a_offset 3") == doctest::Approx(stored / 10 + 3));
  CHECK(height_after("-a_srs EPSG:32613+8228") == doctest::Approx(stored * 0.3048));
  CHECK(height_after("-a_srs EPSG:32613+5715") == -stored);
  folder.make("-a_ullr 500000 5200000 500720 5199430 -a_nodata 0 -ot Float32 -of EHdr b.flt");
  CHECK(number(cell_of(*open(folder / "b.flt"), 5, 5)["height"]) == stored);
  folder.make("-gcp 0 0 5 5 -gcp 9 0 6 5 -gcp 0 9 5 4 c.tif");
  CHECK(has(warnings_of(*open(folder / "c.tif")), "ground control points"));
}

TEST_CASE("to GDAL, an exported survey has its input's system and corner") {
  for (const size_t number : {0, 3, 5, 11, 13, 22}) {
    for (const size_t format : {0, 3, 6}) {
      const GdalFolder folder;
      const char* name = kGdalFormats.at(format).name;
      const std::string options =
          fmt::format("{} {} {}", placing(kGdalSystems.at(number)), kGdalFormats.at(format).options, name);
      CAPTURE(options);
      folder.make(options);
      export_world(*open(folder / name), folder / "out.tif");
      const auto facts = [&](const char* file) {
        return parse_json(folder.run(std::string("gdalinfo -json -proj4 ") + file), file);
      };
      const Value before = facts(name);
      const Value after = facts("out.tif");
      CHECK(has(after["coordinateSystem"]["proj4"].to_text(), "+proj="));
      CHECK(after["coordinateSystem"]["proj4"].to_text() == before["coordinateSystem"]["proj4"].to_text());
      for (size_t i = 0; i < 6; ++i)
        CHECK(testing::number(items(after["geoTransform"]).at(i)) ==
              doctest::Approx(testing::number(items(before["geoTransform"]).at(i))).epsilon(1e-11));
    }
  }
}

TEST_CASE("the line that a refusal gives makes a file that opens") {
  for (const char* options :
       {"-of HFA 'a b.img'", "-of netCDF 'a b.nc'", "-of ENVI 'a b.bil'", "-of HFA x.img && zip -q 'a b.zip' x.img"}) {
    CAPTURE(options);
    const GdalFolder folder;
    folder.make(placing(kGdalSystems[0]) + " " + options);
    const std::string refusal =
        folder.run(overland_command({"info"}) + " \"$(ls 'a b'.* | grep -E '(img|nc|bil|zip)$')\" 2>&1 | cat");
    REQUIRE(has(refusal, "gdal_translate "));
    CHECK(has(folder.run(std::string(trimmed(refusal.substr(refusal.find("gdal_translate ")))) + " && " +
                         overland_command({"info"}) + " *-converted.tif"),
              "24 x 19"));
  }
}

}  // namespace
}  // namespace overland::testing
