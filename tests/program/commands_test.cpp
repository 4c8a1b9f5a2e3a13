#include "formats/image/png.h"
#include "formats/input_file.h"
#include "tests/fixtures/daggerfall.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

/// 3 x 3 samples whose north-west one is the highest code.
Bytes corner_r16() { return fixtures::ByteWriter().u16(65535).pad_to(18).done(); }

void check_refused(const std::vector<std::string>& arguments, const std::string& message) {
  const Outcome outcome = overland(arguments);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK(has(outcome.err, message));
}

}  // namespace

TEST_CASE("info and probe read heightmaps of all three kinds alike, first row north") {
  const TempFolder temp;
  std::vector<std::string> files{temp.write("a.R16", corner_r16())};
  for (const int bits : {8, 16}) {
    GreyPng png{.codes = {3, 3}, .bits = bits, .text = {}};
    png.codes(0, 0) = static_cast<uint16_t>((1 << bits) - 1);
    files.push_back(temp.write("no extension " + std::to_string(bits), encode_grey_png(png)));
  }
  for (const std::string& file : files) {
    const Value info = overland_json({"info", file, "--spacing", "5", "--height-range", "-10,90"});
    CHECK(info["format"].to_text() == "heightmap");
    CHECK(info["bounds"].to_text() == "{min: [0, 0, -10], max: [10, 10, 90]}");
    const Value probes = overland_json(
        {"probe", "--at", "0,10", file, "--spacing=5", "--height-range=-10,90", "--at=2.5,10", "--at", "-1,-1", "0,0"});
    REQUIRE(items(probes).size() == 4);
    CHECK(number(items(probes)[0]["height"]) == 90);
    CHECK(number(items(probes)[1]["height"]) == 40);
    CHECK(items(probes)[2].to_text() == "{x: -1, y: -1, height: none, cell: none}");
    CHECK(number(items(probes)[3]["height"]) == -10);
  }
}

TEST_CASE("render writes a picture and its depth") {
  const TempFolder temp;
  const std::string file = temp.write("a.r16", Bytes(18));
  REQUIRE(overland({"render", file, "--camera", "10,10,5,0,-90", "--size", "40x30", "-o", temp / "a.png", "--depth",
                    temp / "a.pfm"})
              .status == 0);
  const Image picture = decode_png(read_file(temp / "a.png"), "a.png");
  CHECK(picture.width() == 40);
  CHECK(picture(20, 15).g > picture(20, 15).b);
  const Bytes depth = read_file(temp / "a.pfm");
  ByteReader reader(depth, "a.pfm");
  CHECK(reader.chars(14) == "Pf\n40 30\n-1.0\n");
  CHECK(reader.remaining() == 40 * 30 * 4);
  CHECK(reader.f32() == doctest::Approx(5));
}

TEST_CASE("render warns of a camera under the ground") {
  const TempFolder temp;
  const std::string file = temp.write("a.r16", Bytes(18));
  const auto from = [&](const char* pose) {
    return overland({"render", file, "--height-range=20,90", "--camera", pose, "--size", "8x8", "-o", temp / "a.png"});
  };
  const Outcome buried = from("10,10,5,0,0");
  CHECK(buried.status == 0);
  CHECK(has(buried.err, "under the ground, whose height there is 20.00"));
  CHECK(!has(from("10,10,25,0,0").err, "under the ground"));
}

TEST_CASE("bench reports every figure of the contract") {
  const TempFolder temp;
  const Value result = overland_json({"bench", temp.write("a.r16", corner_r16()), "--size", "64x36", "--flight",
                                      temp.write("f.csv", "x,y,z,heading,pitch\n10,10,900,0,-90\n10,11,900,0,-90\n")});
  for (const char* key : {"open_ms", "frame_ms_p50", "frame_ms_p99", "triangles_mean", "peak_rss_mib"})
    CHECK(number(result[key]) > 0);
  CHECK(number(result["frames"]) == 2);
}

TEST_CASE("bench flies a path of its own, the same each time, and times the passes") {
  const auto bench = [] { return overland_json({"bench", sample("MillVale.lev"), "--size=64x36", "--scale=0.5"}); };
  const Value result = bench();
  CHECK(number(result["frames"]) >= 300);
  CHECK(number(result["scale"]) == 0.5);
  CHECK(number(result["chunks_mean"]) == doctest::Approx(number(bench()["chunks_mean"])).epsilon(0.2));
  CHECK(number(result["passes"]["ground"]) > 0);
  CHECK(number(result["gpu_ms_mean"]) > number(result["passes"]["ground"]));
  CHECK(has(overland({"bench", "--scale=5"}).err, "--scale"));
}

TEST_CASE("bench --jumps holds each pose until it is sharp") {
  const TempFolder temp;
  const Value result =
      overland_json({"bench", "--jumps", "--size=160x90", "--flight",
                     temp.write("f.csv", "x,y,z,heading,pitch\n9000,9000,9000,0,-20\n306300,235900,330,0,-15\n")});
  CHECK(number(result["sharp_frames_mean"]) >= 2);
  CHECK(number(result["sharp_frames_mean"]) == number(result["frames"]));
  CHECK(number(result["fully_loaded_share"]) * number(result["frames"]) == doctest::Approx(1).epsilon(0.05));
  CHECK(number(result["sharp_ms_mean"]) > 0);
}

TEST_CASE("bad input and bad usage end with status 2 and name the cause") {
  const TempFolder temp;
  const std::string good = temp.write("a.r16", corner_r16());
  Bytes woods = fixtures::daggerfall_install().at("WOODS.WLD");
  woods.resize(1000);
  check_refused({"info", temp / "nothing"}, "nothing: no such file");
  check_refused({temp / "nothing"}, "nothing: no such file");
  check_refused({"info", temp.write("notes.txt", "hello")}, "notes.txt: is not a terrain");
  check_refused({"info", temp.write("cut/WOODS.WLD", woods)}, "WOODS.WLD: ends after 214 of 4,000 cell positions");
  check_refused({"info", temp.write("b.r16", Bytes(20))}, "b.r16: its 20 bytes are not a square");
  check_refused({"info", good, good}, "cannot be opened with other heightmaps");
  check_refused({"probe", good, "--at", "1"}, "--at: \"1\" is not X,Y");
  check_refused({"info", "--level", "top"}, "median|mean|world|highest");
  check_refused({"render", good}, "--output");
  check_refused({"render", good, "--goto", "Atlantis", "-o", temp / "x.png"}, "no place called \"Atlantis\"");
  check_refused({"render", good, "-o", good}, "a.r16: pictures are written as .png, .jpg or .tga");
  check_refused({"render", good, "-o", temp / "x.png", "--depth", good}, "a.r16: is an input");
  REQUIRE(overland({"export", good, "-o", temp / "a.png"}).status == 0);
  check_refused({"render", temp / "a.png", "-o", temp / "a.png"}, "a.png: is an input");
  check_refused({"render", good, "-o", temp / "x.png", "--depth", temp / "no/folder.pfm"},
                "folder.pfm: cannot be written");
  check_refused({good}, "there is no display");
  CHECK(!exists(temp / "x.png"));
  CHECK(read_file(good) == corner_r16());
}

TEST_CASE("without a driver, render gives advice and info still works") {
  const TempFolder temp;
  const std::string file = temp.write("a.r16", corner_r16());
  const std::string no_driver = "__EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent ";
  const Outcome outcome = shell(no_driver + overland_command({"render", file, "-o", temp / "x.png"}));
  CHECK(outcome.status == 2);
  CHECK(has(outcome.err, "libegl-mesa0"));
  CHECK(shell(no_driver + overland_command({"info", file})).status == 0);
}

TEST_CASE("bench counts OpenGL calls, --error trades triangles, and --fps spaces the frames") {
  const TempFolder temp;
  const std::string flight = temp.write("f.csv", "x,y,z,heading,pitch\n0,-9000,9000,0,-40\n0,-8990,9000,0,-40\n");
  const auto bench = [&](const char* option) {
    return overland_json({"bench", sample("HillCountry.esm"), "--size=160x90", "--flight", flight, option});
  };
  const Value fine = bench("--error=0.3");
  CHECK(number(fine["triangles_mean"]) > 1.5 * number(bench("--error=5")["triangles_mean"]));
  CHECK(number(fine["gl_calls_mean"]) > number(fine["draws_mean"]));
  // Only a least duration is checked, which no load on the machine can break.
  const auto start = std::chrono::steady_clock::now();
  CHECK(number(bench("--fps=1")["frames"]) == 2);
  CHECK(std::chrono::steady_clock::now() - start >= std::chrono::seconds(2));
  CHECK(has(overland({"bench", "--flight", flight, "--fps=0"}).err, "--fps"));
}

TEST_CASE("help lists each world's options under its name") {
  const std::string help = overland({"info", "--help"}).out;
  size_t last = 0;
  for (const char* word : {"World:", "--game-data", "Heightmaps:", "--height-range", "Daggerfall", "--no-flatten",
                           "Fable:", "--nav-layer"}) {
    const size_t at = help.find(word);
    CHECK_MESSAGE((at != std::string::npos && at > last), word);
    last = at;
  }
}

TEST_CASE("the built-in world is drawn by a driver with only the 256 array layers that OpenGL 3.3 promises") {
  const TempFolder temp;
  const auto picture = [&](const std::string& driver) {
    const Outcome outcome =
        shell("GALLIUM_DRIVER=" + driver + " " +
              overland_command({"render", "--camera=306300,235900,330,345,-20", "--size=96x54", "-o", temp / "a.png"}));
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    return decode_png(read_file(temp / "a.png"), "a.png");
  };
  CHECK(change_between(picture("softpipe"), picture("llvmpipe")) < 2);
}

}  // namespace overland::testing
