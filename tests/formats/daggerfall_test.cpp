#include "tests/fixtures/daggerfall.h"

#include "formats/daggerfall/blocks.h"
#include "formats/daggerfall/maps.h"
#include "formats/daggerfall/pak.h"
#include "formats/daggerfall/texture.h"
#include "formats/daggerfall/woods.h"
#include "tests/support/testing.h"

namespace overland::testing {
using namespace daggerfall;
using namespace fixtures;

TEST_CASE("WOODS.WLD is read through its table of cells") {
  const Woods woods = decode_woods(
      woods_file(
          3, 2, [](int x, int y) { return 10 * y + x; }, [](int x, int y, int k) { return 100 * y + 30 * x + k; }),
      "w");
  CHECK(woods.elevation(2, 1) == 12);
  CHECK(woods.control(2, 1)[7] == 167);
  CHECK(woods.control(0, 0)[24] == 24);
}

TEST_CASE("a PAK file's first column belongs to no pixel, and bad runs are refused") {
  Bytes file = pak_file(4, 2, [](int x, int y) { return x / 2 + 10 * y; });
  const Grid<uint8_t> values = decode_pak(file, "p", 4, 2);
  CHECK(Bytes(values.values().begin(), values.values().end()) == Bytes{0, 0, 1, 1, 10, 10, 11, 11});
  for (const uint8_t count : Bytes{0, 6}) {
    file[8] = count;
    CHECK(has(error_of([&] { decode_pak(file, "p", 4, 2); }), "row 0 has a run"));
  }
}

TEST_CASE("block names follow the prefix, letter and tail rules") {
  CHECK(block_name(0, 3, 0xA0, 'B') == "TVRNAL03.RMB");
  CHECK(block_name(2, 7, 0x10, 'B') == "RESIBA07.RMB");
  CHECK(block_name(13, 0, 0x07, 'B') == "TEMPAAH0.RMB");
}

TEST_CASE("MAPS.BSA gives locations past empty regions, doors and buildings") {
  const std::string longest = "The Unfortunate Porcupine Hostel";
  Warnings faults;
  const std::vector<Location> locations =
      decode_maps(maps_file({{longest, 207, 213, 6}, {"Two", 999, 0, 0, 2, 3}, {"Wide", 1, 1, 0, 9}}), "m", faults);
  CHECK(faults == Warnings{"m: Wide is 9 x 1 blocks; 1 to 8 a side are possible"});
  REQUIRE(locations.size() == 2);
  CHECK(locations[0].name == longest);
  CHECK(locations[0].pixel_x == 207);
  CHECK(locations[0].pixel_y == 213);
  CHECK(locations[0].type == LocationType::kTavern);
  CHECK(locations[1].region == 1);
  CHECK(locations[1].blocks.back() == "RESIAA05.RMB");
}

TEST_CASE("a missing block is replaced by the last one that differs only in its variant") {
  const auto plain = [](int record) { return rmb_record([=](int, int) { return record; }); };
  const Bytes file = daggerfall_bsa(
      {{"RESIAL01.RMB", plain(1)}, {"RESIBM01.RMB", plain(2)}, {"RESIAL01.RMB", plain(3)}, {"RESIAS02.RMB", plain(4)}});
  const BlockArchive archive(file, "b");
  CHECK(archive.find("RESIAL01.RMB").value().tiles(0, 0).record() == 1);
  CHECK(archive.find("RESIGA01.RMB").value().tiles(0, 0).record() == 3);
  CHECK(!archive.find("TVRNAL01.RMB"));
}

TEST_CASE("all three picture codings decode") {
  const auto first_row = [](const Bytes& file) {
    const TextureRecord record = decode_texture_archive(file, "t").back();
    return Bytes(record.indices.row(0).begin(), record.indices.row(0).end());
  };
  const auto head = [](int coding, int frames) {
    return ByteWriter()
        .u16(1)
        .zeros(24)
        .u16(0)
        .u32(46)
        .zeros(14)
        .u32(0)
        .u16(4)
        .u16(1)
        .u16(coding)
        .u32(0)
        .u32(28)
        .u16(0)
        .u16(frames)
        .zeros(6);
  };
  CHECK(first_row(texture_file(3, 4, [](int record, int x, int y) { return 10 * record + x + 100 * y; })) ==
        Bytes{20, 21, 22, 23});
  CHECK(first_row(head(0, 2).u32(8).u32(8).u16(4).u16(1).u8(1).u8(2).u8(7).u8(8).u8(1).u8(0).done()) ==
        Bytes{0, 7, 8, 0});
  CHECK(first_row(head(0x1108, 1).u16(32).u16(0x8000).u16(4).u16(-3).u8(5).u16(1).u8(6).done()) == Bytes{5, 5, 5, 6});
  CHECK(first_row(head(0x0108, 1).u16(32).u16(0).u32(0x04030201).done()) == Bytes{1, 2, 3, 4});
  CHECK(decode_texture_archive(texture_file(1, 64, [](int, int, int) { return 0; }), "t")[0].world_height == 48);
}

}  // namespace overland::testing
