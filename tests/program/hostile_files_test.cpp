#include <limits>

#include "engine/tools/json.h"
#include "formats/daggerfall/texture.h"
#include "formats/input_file.h"
#include "formats/text/text.h"
#include "tests/fixtures/fable.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/warcraft.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;

/// With 2 GiB of memory, and a minute before it counts as a hang.
Outcome confined(const std::vector<std::string>& arguments) {
  return shell("ulimit -v 2097152; timeout 60 " + overland_command(arguments));
}

void check_message(const std::string& path, const std::string& name) {
  CAPTURE(name);
  const Outcome outcome = confined({"check", path});
  CHECK((outcome.status >= 0 && outcome.status <= 2));
  CHECK(has(outcome.out + outcome.err, name));
  CHECK(!has(outcome.err, "out of memory"));
}

}  // namespace

TEST_CASE("heights that are no numbers end in a message") {
  const TempFolder temp;
  for (const double bad : {std::numeric_limits<double>::quiet_NaN(), HUGE_VAL}) {
    check_message(
        temp.write("bad.lev", lev_file({.point = [=](int x, int) { return LevPoint{.height = x == 3 ? bad : 0}; }})),
        "bad.lev");
    check_message(temp.write("bad.w3e", w3e_file({.points = {3, 3}, .west = bad})), "bad.w3e");
    const Bytes land = ByteWriter().padded("VHGT", 4).u16(1096).f32(bad).zeros(1092).done();
    check_message(temp.write("bad.esp", plugin_file({.worlds = {{.cells = {{0, 0, land}}}}})), "bad.esp");
  }
}

TEST_CASE("masters and worldspaces that are their own ancestors end in a message") {
  const TempFolder temp;
  const std::vector<TesCell> cells{{0, 0, land_body({})}};
  temp.write("a.esm", plugin_file({.masters = {"b.esm"}}));
  temp.write("b.esm", plugin_file({.masters = {"a.esm"}}));
  check_message(temp.write("c.esp", plugin_file({.masters = {"b.esm"}, .worlds = {{.cells = cells}}})),
                "b.esm: is among its own masters");
  const TesPlugin looped{.worlds = {{.id = 1, .editor_id = "Hen", .cells = cells, .land_parent = 2},
                                    {.id = 2, .editor_id = "Egg", .land_parent = 1}}};
  check_message(temp.write("loop.esp", plugin_file(looped)), "loop.esp");
}

TEST_CASE("a size beyond the limits is refused before memory is asked for") {
  const TempFolder temp;
  Bytes terrain = w3e_file({.points = {3, 3}});
  const size_t width_at = terrain.size() - size_t{9} * 7 - 16;
  terrain[width_at + 2] = terrain[width_at + 6] = 1;
  check_message(temp.write("huge.w3e", terrain), "huge.w3e");
  // StormLib reserves its file table by the header's counts.
  const Bytes archive = ByteWriter()
                            .padded("MPQ\x1A", 4)
                            .u32(32)
                            .u32(0)
                            .u32(0)
                            .u32(32)
                            .u32(48)
                            .u32(0x0534'5000)
                            .u32(0x0534'5000)
                            .pad_to(4096)
                            .done();
  check_message(temp.write("huge.w3x", archive), "huge.w3x");
}

TEST_CASE("a small file that repeats one part without end is refused") {
  const TempFolder temp;
  temp.write("FinalAlbion/A.lev", lev_file({.width = 256, .height = 256}));
  std::vector<LevPlacement> levels(100, {"A", 0, 0});
  check_message(temp.write("piled.wld", as_bytes(wld_text(levels))),
                "piled.wld: places more than 64 levels at one spot");
  for (int i = 0; i < 7000; ++i) levels.push_back({"A", i % 100 * 256, i / 100 * 256});
  check_message(temp.write("wide.wld", as_bytes(wld_text(levels))), "square metres");

  // 128 pictures of 1024 x 1024, which all are the same empty frame.
  ByteWriter pictures;
  pictures.u16(128).zeros(24);
  for (int i = 0; i < 128; ++i) pictures.u16(0).u32(26 + 20 * 128).zeros(14);
  pictures.u32(0).u16(1024).u16(1024).u16(0).u32(0).u32(28).u16(0).u16(2).zeros(6).u32(4).u32(0);
  CHECK(has(error_of([&] { daggerfall::decode_texture_archive(pictures.done(), "f"); }), "8,000,000 pixels"));
}

TEST_CASE("whatever one byte of a map's MPQ header says, the program ends in order and within 256 MiB") {
  constexpr size_t kHeaderAt = 512;
  const TempFolder temp;
  const Bytes sound = read_file(sample("citadel-lake.w3x"));
  for (size_t at = kHeaderAt + 4; at < kHeaderAt + 32; ++at) {
    for (const uint8_t value : Bytes{0, 22, 23, 0x95, 0xFF}) {
      CAPTURE(at);
      CAPTURE(int{value});
      Bytes map = sound;
      map[at] = value;
      const Outcome outcome =
          shell("timeout 60 /usr/bin/time -f '\\n%M' " + overland_command({"info", temp.write("a.w3x", map)}));
      CHECK((outcome.status == 0 || (outcome.status == 2 && has(outcome.err, "a.w3x"))));
      CHECK(parse_number(split(trimmed(outcome.err), '\n').back()).value_or(HUGE_VAL) < 256 * 1024);
    }
  }
}

TEST_CASE("maps open whose header a protector has filled with junk") {
  const TempFolder temp;
  const Bytes sound = mpq_file({{"war3map.w3e", w3e_file({.points = {3, 3, {.ground = 40}}})}}, true);
  const auto height_with = [&](size_t field, const Bytes& junk) {
    Bytes map = sound;
    std::copy(junk.begin(), junk.end(), &map[512 + field]);
    return number(items(overland_json({"probe", temp.write("a.w3x", map), "--at=9,9"})).at(0)["height"]);
  };
  CHECK(height_with(4, Bytes(10, 0x77)) == 40);  // header size, archive size and format
  CHECK(height_with(14, {22, 0x99}) == 40);      // sectors of 2 GiB
  CHECK(height_with(14, {35}) == 40);
  CHECK(height_with(27, {0x95}) == 40);          // hash entries
  CHECK(height_with(28, Bytes(4, 0x77)) == 40);  // block entries
}

TEST_CASE("a name stays text on the terminal, in JSON and in glTF, in any locale") {
  const TempFolder temp;
  const std::string map =
      temp.write("it's.w3x", mpq_file({{"war3map.w3e", w3e_file({.points = {3, 3}})},
                                       {"war3map.w3i", w3i_file(25, "%s ## \"q\" \x1b[2J caf\xE9", {})}},
                                      true));
  const Outcome text = shell("LC_ALL=de_DE.UTF-8 " + overland_command({"info", map}));
  CHECK(has(text.out, "%s ## \"q\""));
  CHECK(text.out.find('\x1b') == std::string::npos);
  CHECK(has(overland_json({"info", map})["name"].to_text(), "caf\xC3\xA9"));
  REQUIRE(overland({"export", map, "-o", temp / "a.glb"}).status == 0);
  const Bytes glb = read_file(temp / "a.glb");
  const ByteReader reader(glb, "a.glb");
  CHECK(has(parse_json(reader.at(20).chars(reader.at(12).u32()), "a.glb")["nodes"].to_text(), "%s ## \"q\""));
}

}  // namespace overland::testing
