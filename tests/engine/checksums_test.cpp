#include "engine/tools/inspect/check.h"
#include "formats/store/compression.h"
#include "formats/warcraft/mpq.h"
#include "tests/fixtures/warcraft_objects.h"
#include "tests/support/heightmaps.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

using namespace fixtures;

/// Flips one bit at a time, from `first` to `end`. `read` must then throw, or give what it gave before.
template <typename Read>
void check_flips(Bytes bytes, size_t first, size_t end, const Read& read) {
  const auto whole = read(bytes);
  Random random(7);
  int refused = 0;
  for (int i = 0; i < 120; ++i) {
    const size_t at = first + random.below(end - first);
    const auto bit = static_cast<uint8_t>(1 << random.below(8));
    CAPTURE(at);
    bytes[at] ^= bit;
    refused += error_of([&] { CHECK((read(bytes) == whole)); }).empty() ? 0 : 1;
    bytes[at] ^= bit;
  }
  CHECK(refused > 100);
}

Bytes bumpy_bytes() {
  return raw_file(100, 50, "u16", [](int x, int y) { return std::round(rolling(x, y) / 20); });
}

TEST_CASE("no flipped bit in a map's member passes for other data, whichever checksum it has") {
  constexpr uint32_t kEncrypted = 0x00010000;
  constexpr uint32_t kOnePiece = 0x01000000;
  constexpr uint32_t kSectorChecksums = 0x04000000;
  const TempFolder temp;
  const Files members{{"war3map.w3e", bumpy_bytes()}};
  const auto read = [&](const Bytes& archive) {
    return warcraft::MpqArchive(temp.write("a.w3x", archive)).read("war3map.w3e");
  };
  for (const auto& [flags, packing] : {std::pair(0U, MpqPacking{2}),
                                       {kEncrypted, {2}},
                                       {kOnePiece, {2}},
                                       {0, {16}},
                                       {kSectorChecksums, {8}},
                                       {0, {8, true}},
                                       {0, {0, true}}}) {
    const int method = packing.method;
    CAPTURE(method);
    const Bytes archive = mpq_file(members, false, flags, packing);
    REQUIRE(read(archive) == members.at("war3map.w3e"));
    check_flips(archive, 32, 1200, read);
  }
}

TEST_CASE("a list of checksums that is wrong about other members too is a protector's, and is passed over") {
  const TempFolder temp;
  const Bytes info(64, 'i');
  Bytes archive = mpq_file({{"war3map.w3e", Bytes(64, 'e')}, {"war3map.w3i", info}}, false, 0, {0, true});
  const auto error = [&] {
    return error_of([&] { CHECK(warcraft::MpqArchive(temp.write("a.w3x", archive)).read("war3map.w3e")); });
  };
  archive.at(as_text(archive).find("eeee")) = 'E';
  CHECK(has(error(), "war3map.w3e: fails the checksum"));
  archive.at(as_text(archive).find("iiii")) = 'I';
  CHECK(error() == "");
}

TEST_CASE("a map whose table of names is damaged does not lose its objects in silence") {
  const TempFolder temp;
  Bytes archive = mpq_file({{"war3map.w3e", w3e_file({.points = {9, 9}})},
                            {"war3map.w3r", w3r_file(5, {{"a", 9, 9}})},
                            {"war3map.doo", doo_file(8, false, {{"LTlt", 9, 9}})},
                            {"war3map.w3c", w3c_file(0, false, {{"b", 9, 9}})}});
  const ByteReader header(archive, "a");
  CHECK(!has(warnings_of(*open(temp.write("a.w3x", archive))), "damaged"));
  int warned = 0;
  for (size_t at = header.at(16).u32(), end = header.at(20).u32(); at < end; at += 16) {
    CAPTURE(at);
    archive[at] ^= 4;
    error_of([&] {
      const auto source = open(temp.write("a.w3x", archive));
      const bool is_said = bool(has(warnings_of(*source), "table of files is damaged"));
      CHECK((is_said || source->objects()->count() == 3));
      warned += is_said ? 1 : 0;
    });
    archive[at] ^= 4;
  }
  CHECK(warned > 0);
}

TEST_CASE("a zlib stream may lack its checksum, but not fail it") {
  const Bytes bytes(70'000, 9);
  Bytes stream = stored_zlib(bytes);
  CHECK(inflate_verified(stream, bytes.size()) == bytes);
  CHECK(!inflate_verified(stream, bytes.size() - 1));
  stream.back() ^= 1;
  CHECK(!inflate_verified(stream, bytes.size()));
  stream.resize(stream.size() - 4);
  CHECK(inflate_verified(stream, bytes.size()) == bytes);
}

TEST_CASE("no flipped bit in a TIFF's deflated blocks passes for other heights") {
  const TempFolder temp;
  const auto level = [](int x, int y) { return std::round(rolling(x, y) / 20); };
  for (const int tile_side : {0, 32}) {
    check_flips(tiff_file({.columns = 100, .rows = 60, .value = level, .tile_side = tile_side, .is_deflated = true}),
                16, 1200, [&](const Bytes& bytes) {
                  return misfit(*open(temp.write("a.tif", bytes)), {100, 60}, level);
                });
  }
}

TEST_CASE("a check of a map is complete only if every part could be read") {
  const TempFolder temp;
  Files files{{"war3map.w3e", w3e_file({.points = {9, 9}})}, {"war3map.doo", doo_file(8, false, {{"LTlt", 9, 9}})}};
  const auto coverage = [&] { return check_world(*open(temp.write("a.w3x", mpq_file(files)))).coverage(); };
  CHECK(coverage().is_complete());
  files["war3map.doo"].resize(30);
  CHECK(!coverage().is_complete());
  CHECK(has(coverage().unread.at(0), "war3map.doo"));
}

}  // namespace
}  // namespace overland::testing
