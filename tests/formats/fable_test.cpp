#include "tests/fixtures/fable.h"

#include <fmt/core.h>

#include "formats/fable/navigation.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

using namespace fixtures;
using namespace fable;

LevelBytes in_memory(const Bytes& bytes) {
  return {"a.lev", bytes.size(),
          [bytes](uint64_t at, uint64_t count) { return Bytes(bytes.data() + at, bytes.data() + at + count); }};
}

std::vector<NavSection> navigation_of(const LevLevel& level) {
  const LevelBytes bytes = in_memory(lev_file(level));
  return read_navigation(bytes, read_level_header(bytes));
}

/// Sound names that take up `bytes` in the file.
std::vector<std::string> sounds_filling(size_t bytes) {
  std::vector<std::string> names(22, "SOUND_THEME_A");
  names.emplace_back(bytes - 22 * 17 - 4, 'X');
  return names;
}

void check_bytes(const Bytes& file, size_t offset, std::string expected) {
  std::erase(expected, ' ');
  std::string found;
  for (size_t i = 0; i < expected.size() / 2; ++i) found += fmt::format("{:02x}", file.at(offset + i));
  CHECK(found == expected);
}

/// What is known of the real BarrowFields, with filler where nothing is.
LevLevel barrow_fields() {
  LevLevel level{.width = 128,
                 .height = 128,
                 .counter = 5504,
                 .themes = {{114, "GROUND_GRASS"}},
                 .sounds = sounds_filling(69'202 - 67'643)};
  level.point = [](int, int) {
    return LevPoint{.height = std::bit_cast<float>(0x3C905FDB) * 2048.0,
                    .slots = {114, 114, 114},
                    .junk_sound = 0xB6,
                    .shore = true};
  };
  level.sound = [](int, int) { return 7; };
  LevSection section{.regions = 3, .anchors = std::vector<glm::dvec2>(30), .layers = 2};
  section.nodes = {
      kBlockedRoot, kBlockedRoot, {.flags = {0, 1, 0, 0}, .centre = {80, 16}, .id = 148, .children = {0, 64, 72, 147}}};
  const auto fill = [&](int bytes) {  // with leaves of 27 bytes, and 4 more for each neighbour
    for (; bytes % 4 != 0; bytes -= 27) section.nodes.push_back({.id = 1000 + bytes});
    section.nodes.back().neighbours.resize(bytes / 4);
  };
  fill(470'712 - 464'211);
  section.nodes.push_back({.flags = {1, 0, 0, 1},
                           .depth = 5,
                           .centre = {98.5, 24.5},
                           .id = 170,
                           .neighbours = {171, 172, 169},
                           .objects = {3202}});
  fill(553'749 - 4 - (470'712 + 51) - 27);
  section.nodes.push_back({.id = 999});
  level.sections = {section, section};
  level.sections[1].name = std::string(23, 'S');
  return level;
}

}  // namespace

TEST_CASE("the fixture builder gives the real levels' sizes and offsets") {
  struct Known {
    int version, width, height;
    size_t points_at, sounds_at, brush_at, directory_at;
  };
  for (const Known& known : {Known{9, 32, 32, 68'257, 91'126, 91'830, 125'631},
                             {8, 128, 64, 68'199, 244'284, 249'916, 283'717},
                             {9, 64, 64, 68'812, 157'537, 160'353, 194'154}}) {
    const LevelBytes file =
        in_memory(lev_file({.width = known.width,
                            .height = known.height,
                            .version = known.version,
                            .sounds = sounds_filling(known.points_at - (known.version == 9 ? 67'643 : 67'639))}));
    const LevelHeader header = read_level_header(file);
    const LevelNames names = read_level_names(file, header);
    CHECK(names.points_offset == known.points_at);
    CHECK(names.checksum.has_value() == (known.version == 9));
    CHECK(sound_cell_offset(header, names, 0, known.height / 4 - 1) == known.sounds_at);
    CHECK(header.brush_offset == known.brush_at);
    CHECK(header.navigation_offset == known.directory_at);
    CHECK(file.size == known.directory_at + 8);
    CHECK(read_navigation(file, header).empty());
  }
}

TEST_CASE("the fixture builder gives BarrowFields' real bytes, junk offsets included, and they read back") {
  const Bytes file = lev_file(barrow_fields());
  CHECK(file.size() == 643'719);
  check_bytes(file, 0, "19000000 04 19000000 ff12000d 678f0600 a2377cff 70130700");
  check_bytes(file, 25, "22080100 09 8015000000000000 80000000 80000000 01");
  check_bytes(file, 69'202, "15000000 07 db5f903c 00 727272 ff00 01 01 b6 00 01 00");
  check_bytes(file, 418'663, "0b000000 01 000000 ff00 07");
  check_bytes(file, 463'728, "a3130700 02000000 04000000 4e554c4c a3130700");
  check_bytes(file, 463'779, "15730800 08000000 00000043 00000043 03000000 1e000000");
  check_bytes(file, 464'171,
              "000101 000101 00010000 00 00 0000a042 00008041 94000000 00000000 40000000 48000000 93000000");
  check_bytes(file, 470'712,
              "01000001 05 00 0000c542 0000c441 aa000000 01000000 80 03000000 ab000000 ac000000 a9000000 01000000 "
              "820c000000000000");

  const LevelBytes bytes = in_memory(file);
  const LevelHeader header = read_level_header(bytes);
  const LevelNames names = read_level_names(bytes, header);
  const HeightPoint point = read_points(bytes, header, names)(0, 0);
  CHECK(point.height == doctest::Approx(36.0936));
  CHECK(names.ground.at(point.themes.slots[0]) == "GROUND_GRASS");
  CHECK((point.shore && !point.preferred_path));
  const std::vector<NavSection> sections = read_navigation(bytes, header);
  const NavNode* door = sections.at(0).find(170);
  REQUIRE(door != nullptr);
  CHECK(door->offset == 470'712);
  CHECK(door->objects == std::vector<uint64_t>{3202});
  CHECK(sections[0].node_at(0, 40, 5)->x == 48);  // the second blocked root
}

TEST_CASE("a blocked door has a full record, and children are found by id, not position") {
  const LevSection stored = navigation_for(64, 32, 2, [](int layer, int x, int y) {
    return layer == 1 ? 0 : x < 32 ? 1 : x == 40 && y == 21 ? 4 : y < 16 ? 0 : 2;
  });
  const NavSection section = navigation_of({.width = 64, .sections = {stored}}).at(0);
  CHECK(section.nodes.size() == stored.nodes.size());
  const NavNode* door = section.node_at(0, 40.5, 21.5);
  CHECK((door->is_switchable && door->is_blocked && door->side() == 1 && door->neighbours.size() == 4));
  CHECK(section.node_at(0, 50, 30)->cost == 0);
  CHECK((section.node_at(0, 5, 5)->is_root && section.node_at(0, 5, 5)->is_leaf));
  CHECK(!section.node_at(0, 50, 5)->is_leaf);
  CHECK(section.node_at(1, 50, 5)->is_blocked_root());
  CHECK(section.node_at(2, 50, 5) == nullptr);
}

TEST_CASE("an empty section takes 36 bytes and has no nodes") {
  CHECK(lev_file({.sections = {{}}}).size() - lev_file({}).size() == 12 + 36);
  CHECK(navigation_of({.sections = {{}}}).at(0).node_at(0, 1, 1) == nullptr);
}

}  // namespace overland::testing
