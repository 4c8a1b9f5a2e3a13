#include <fmt/core.h>

#include "engine/tools/export/export.h"
#include "formats/folder.h"
#include "formats/input_file.h"
#include "formats/progress_scope.h"
#include "formats/text/shell_words.h"
#include "formats/text/text.h"
#include "tests/fixtures/zip.h"
#include "tests/support/heightmaps.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

std::string flight_of(int frames) {
  std::string text = "x,y,z,heading,pitch\n";
  for (int i = 0; i < frames; ++i) text += "9,9,900,0,-40\n";
  return text;
}

TEST_CASE("no output replaces a file that was read, a read-only file or a link") {
  const TempFolder temp;
  const auto map = temp.write("h.png", png_of({40, 30}, fixtures::rolling));
  const auto world_file = temp.write("h.pgw", "4\n0\n0\n-4\n0\n0\n");
  const auto refusal = [&](const std::filesystem::path& depth) {
    return overland({"render", map, "--size", "8x8", "-o", temp / "y.png", "--depth", depth}).err;
  };
  CHECK(has(refusal(world_file), "is an input"));
  CHECK(has(refusal(temp / "./y.png"), "both the picture and the depth"));
  CHECK(!is_present(temp / "y.png"));
  // A texture is read only when it is needed, and no source lists it.
  const auto tile = temp.write("game/TerrainArt/LordaeronSummer/Lords_Dirt.blp", read_file(map));
  CHECK(has(overland({"render", sample("citadel-lake.w3x"), "--game-data", temp / "game", "--size", "8x8", "-o",
                      temp / "y.png", "--depth", tile})
                .err,
            "is an input"));

  namespace fs = std::filesystem;
  fs::permissions(temp.write("kept.png", "mine"), fs::perms::owner_read);
  CHECK(has(overland({"export", map, "-o", temp / "kept.png"}).err, "read-only"));
  CHECK(read_file(temp / "kept.png").size() == 4);
  fs::permissions(temp / "kept.png", fs::perms::owner_read | fs::perms::owner_write);
  for (const char* target : {"kept.png", "new.png"}) {
    fs::remove(temp / "link.png");
    fs::create_symlink(target, temp / "link.png");
    CHECK(overland({"export", map, "-o", temp / "link.png"}).status == 0);
    CHECK(fs::is_symlink(temp / "link.png"));
    CHECK(read_file(temp / target).size() > 4);
  }
  CHECK(fs::status(temp / "kept.png").permissions() == (fs::perms::owner_read | fs::perms::owner_write));
  CHECK(overland({"export", map, "-o", temp / (std::string(251, 'n') + ".png")}).status == 0);
}

TEST_CASE("an input that is saved again during an export gives an error, and no file") {
  for (const bool is_in_place : {true, false}) {
    const TempFolder temp;
    const auto path = temp.write("a.r16", fixtures::raw_file(99, 99, "u16", fixtures::rolling));
    std::filesystem::last_write_time(path, std::filesystem::last_write_time(path) - std::chrono::hours(1));
    const auto source = open(path);
    const ProgressScope saving([&](double share) {
      if (share == 0.4 && is_in_place) shell("printf xx | dd conv=notrunc of=" + shell_word(path.string()));
      if (share == 0.4 && !is_in_place) temp.write("a.r16", read_file(path));
    });
    CHECK(has(error_of([&] { export_world(*source, temp / "out.png"); }), "a.r16: "));
    CHECK(list_folder(temp.path()).size() == 1);
  }
}

TEST_CASE("an interruption or a closed pipe leaves no temporary file") {
  const TempFolder temp;
  const auto zip = temp.write("in/a.zip", fixtures::zip_file({{"a.png", png_of({40, 30}, fixtures::rolling)}}));
  const auto flight = temp.write("in/f.csv", flight_of(100'000));
  const auto film = [&](const std::string& output) {
    return fmt::format("cd {}; set -m; export TMPDIR=$PWD; {}", shell_word(temp.path().string()),
                       overland_command({"render", zip, "--flight", flight, "--size", "64x64", "-o", output}));
  };
  for (const auto& [signal, status] : {std::pair("INT", 130), {"TERM", 143}, {"HUP", 129}}) {
    CHECK(
        shell(film("f.y4m") +
              fmt::format(" & until ls *.part; do kill -0 $! || exit; sleep 0.05; done; kill -{} $!; wait $!", signal))
            .status == status);
    CHECK(list_folder(temp.path()).size() == 1);
  }
  CHECK(has(shell(film("-") + " | head -c 9").out, "YUV4MPEG2"));
  CHECK(list_folder(temp.path()).size() == 1);
}

TEST_CASE("a film warns of frames that an earlier one left, and of columns that it had to guess") {
  const TempFolder temp;
  const auto map = temp.write("h.png", png_of({40, 30}, [](int x, int y) { return 40 * fixtures::rolling(x, y); }));
  const auto film = [&](const std::string& flight) {
    return overland({"render", map, "--size", "8x8", "--flight", temp.write("f.csv", flight), "-o", temp / "%d.png"})
        .err;
  };
  CHECK(film(flight_of(3)) == "");
  const Bytes first = read_file(temp / "0.png");
  CHECK(has(film(flight_of(1)), "1.png: is left from a longer film"));
  CHECK(has(film("frame,x,y,z,turn,tilt\n1,9,9,900,0,-40\n"), "column 5 for heading, column 6 for pitch"));
  CHECK(read_file(temp / "0.png") == first);
}

TEST_CASE("a name cannot start a line of the terminal, or a formula in a spreadsheet") {
  const TempFolder temp;
  const Outcome outcome = overland({"info", temp.write("a\nsea  none.png", png_of({4, 4}, fixtures::rolling))});
  CHECK(has(outcome.out, "a\\x0asea  none.png"));
  CHECK(has(outcome.err, "a\\x0asea  none.png"));
  for (const std::string name : {"=1+1", "-a.esp", "+a", "@a", "\"a", " =a"}) CHECK(as_text_cell(name) == "'" + name);
  CHECK(as_text_cell("a\tb\xE2\x80\xAE.esp") == "a\\x09b\\u202e.esp");  // NOLINT(misc-misleading-bidirectional)
}

TEST_CASE("a zip keeps its files' dates, and may have 64-bit fields and the longest names") {
  const TempFolder temp;
  const std::string name = std::string(251, 'n') + ".r16";
  temp.write(name, fixtures::raw_file(9, 9, "u16", fixtures::rolling));
  for (const char* options : {"-fz", "-X"}) {
    REQUIRE(shell(fmt::format("cd {}; export TZ=UTC; rm -f a.zip; touch -d @1000000000 n*; zip -q {} a.zip n*",
                              shell_word(temp.path().string()), options))
                .status == 0);
    const auto source = open(temp / "a.zip");
    const Record cell = source->cell_at({0, 0});
    const auto stored =
        std::find_if(cell.begin(), cell.end(), [](const Field& field) { return field.origin.has_value(); });
    REQUIRE(stored != cell.end());
    CHECK(shell("stat -c %Y " + shell_word(stored->origin.value().file)).out == "1000000000\n");
  }
}

TEST_CASE("probe takes a survey's own coordinates and Overland's, in the order given") {
  const TempFolder temp;
  const auto map = temp.write("a.tif", fixtures::tiff_file({.place = {{-71, -33, 0.001, 0.001}}, .keys = {{1024, 2}}}));
  const Value found = overland_json(
      {"probe", map, "--at-source", "-70.9965,-33.0025", "--at", "0,0", "--at-source", "-70.9995,-33.0005"});
  CHECK(number(items(found).at(0)["height"]) == doctest::Approx(fixtures::rolling(3, 2)));
  CHECK(number(items(found).at(1)["height"]) == fixtures::rolling(0, 29));
  CHECK(number(items(found).at(2)["height"]) == doctest::Approx(fixtures::rolling(0, 0)));
  CHECK(overland({"render", map, "--goto", "-70.99,-33.01", "--size", "8x8", "-o", temp / "a.png"}).status == 0);
  CHECK(has(overland({"render", map, "--goto", "-33.01,-70.99", "-o", temp / "a.png"}).err, "is outside"));
}

}  // namespace
}  // namespace overland::testing
