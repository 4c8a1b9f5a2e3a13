#include "tests/fixtures/warcraft.h"

#include "formats/warcraft/map_info.h"
#include "formats/warcraft/mpq.h"
#include "formats/warcraft/slk.h"
#include "formats/warcraft/strings.h"
#include "formats/warcraft/terrain.h"
#include "tests/support/testing.h"

namespace overland::testing {
using namespace warcraft;
using namespace fixtures;

TEST_CASE("a point's fields have the same meaning in versions 11 and 12") {
  for (const int version : {11, 12}) {
    W3Terrain stored{.points = {2, 2}, .version = version};
    stored.points(1, 0) = {.ground = -10.25,
                           .water_level = 3,
                           .texture = version == 11 ? 15 : 63,
                           .variation = 17,
                           .cliff_variation = 5,
                           .cliff_texture = 9,
                           .layer = 4,
                           .ramp = true,
                           .water = true,
                           .edge = true};
    stored.points(0, 1) = {.blight = true, .boundary = true};
    const Terrain terrain = decode_terrain(w3e_file(stored), "t");
    const TilePoint& a = terrain.points(1, 0);
    const TilePoint& b = terrain.points(0, 1);
    CHECK(a.height() == 245.75F);
    CHECK(a.water_height() == 3);
    CHECK(Bytes{a.ground_variation, a.cliff_variation, a.cliff_texture, a.layer} == Bytes{17, 5, 9, 4});
    CHECK(a.ground_texture == stored.points(1, 0).texture);
    CHECK(std::array{a.ramp, a.blight, a.water, a.boundary, a.map_edge} == std::array{true, false, true, false, true});
    CHECK(std::array{b.ramp, b.blight, b.water, b.boundary, b.map_edge} == std::array{false, true, false, true, false});
  }
}

TEST_CASE("a terrain that is cut short or too new says so") {
  Bytes file = w3e_file({.points = {65, 65}});
  file.resize(57 + 7 * 1204);
  CHECK(error_of([&] { decode_terrain(file, "war3map.w3e"); }) ==
        "war3map.w3e: ends after 1,204 of 4,225 points; the file is cut short");
  CHECK(has(error_of([] { decode_terrain(w3e_file({.points = {2, 2}, .version = 13}), "t"); }), "version 13"));
}

TEST_CASE("map information is read in every version") {
  for (const int version : {18, 23, 25, 27, 28, 31, 32, 33}) {
    CAPTURE(version);
    MapInfo info;
    decode_map_info(w3i_file(version, "Name", {{"One", 1, 2}, {"Two", -3, 4}}, true), "i", info);
    CHECK(info.name == "Name");
    CHECK(info.players.at(1).start_x == -3);
    CHECK(info.doodads_have_skins == (version >= 31));
    CHECK((version == 18 || info.water_tint == rgb(0x010203)));
  }
}

TEST_CASE(
    "MPQ members are read however they are stored, but not through a sector table that would overrun its buffer") {
  constexpr uint32_t kEncrypted = 0x10000;
  const Bytes member = w3e_file({.points = {65, 65}});
  for (const uint32_t flags : {0U, kEncrypted, kEncrypted | 0x20000, kEncrypted | 0x4000000, 0x1000000U})
    CHECK((MpqArchive(mpq_file({{"a", member}}, flags == kEncrypted, flags), "m").read("a") == member));

  Bytes archive = mpq_file({{"a", member}});
  ++archive.at(32);  // where the first sector starts
  CHECK(error_of([&] { static_cast<void>(MpqArchive(archive, "m").read("a")); }) ==
        "m/a: cannot be unpacked; the archive is cut short or damaged");
}

TEST_CASE("texts are looked up and lose their colour codes, however the file was saved") {
  for (const char* file :
       {"\xEF\xBB\xBFSTRING 3\r\n// note\r\n{\r\n|cffFF0000Café|R|nTD\r\n}\r\n", "\n\nstring 003\n{\nCaf\xE9\nTD\n}"}) {
    CHECK(Strings(file).resolve("TRIGSTR_003") == "Café TD");
  }
  CHECK(Strings().resolve("TRIGSTR_004").empty());
  CHECK(Strings().resolve("|cff00ff00Plain|r") == "Plain");
}

TEST_CASE("a table's row and column carry over from cell to cell") {
  const std::vector<SlkRow> rows =
      decode_slk("ID;P\r\nC;Y1;X1;K\"tileID\"\r\nC;X2;K\"dir\"\r\nC;Y2;X1;K\"Ldrt\"\r\nC;X2;K7\r\nE\r\n");
  CHECK((rows == std::vector<SlkRow>{{{"tileid", "Ldrt"}, {"dir", "7"}}}));
}

}  // namespace overland::testing
