#include "formats/fable/level.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace {

constexpr size_t kMapHeaderAt = 25;
constexpr size_t kPalettesAt = 47;
constexpr size_t kThemeNameBytes = 128;
constexpr uint64_t kMostSoundNameBytes = 16 << 10;
constexpr uint32_t kMostSounds = 128;  // a cell names one in a signed byte
constexpr float kHeightScale = 2048;
constexpr float kLargestHeight = 1e6F;

void read_palette(ByteReader& reader, std::array<std::string, 256>& names) {
  for (std::string& name : names) {
    name = to_utf8(reader.padded_text(kThemeNameBytes));
    reader.skip(4);  // the definition's number, which is stale
  }
}

Blend read_blend(ByteReader& reader) {
  Blend blend{{reader.u8(), reader.u8(), reader.u8()}, {reader.u8(), reader.u8(), 0}};
  blend.strengths[2] = static_cast<uint8_t>(std::max(255 - blend.strengths[0] - blend.strengths[1], 0));
  return blend;
}

HeightPoint read_point(ByteReader reader) {
  if (reader.u32() != kPointBytes)
    reader.fail("has a height point that is not 21 bytes long; it is damaged, or older than the game");
  reader.skip(1);
  HeightPoint point;
  point.height = reader.finite_f32("a height") * kHeightScale;
  if (std::abs(point.height) > kLargestHeight) reader.fail("a height is absurdly large");
  point.disused[0] = reader.i8();
  point.themes = read_blend(reader);
  point.walkable = reader.u8() != 0;
  point.camera_passable = reader.u8() != 0;
  point.disused[1] = reader.i8();
  point.disused[2] = reader.i8();
  point.shore = reader.u8() != 0;
  point.preferred_path = reader.u8() != 0;
  return point;
}

}  // namespace

Bytes LevelBytes::part(uint64_t offset, uint64_t count, std::string_view what) const {
  if (offset > size || count > size - offset) {
    throw InputError(
        name, fmt::format("ends at byte {}, before the end of its {}; the file is cut short", grouped(size), what));
  }
  return read(offset, count);
}

bool is_level(ByteSpan start) { return as_text(start).starts_with(std::string_view("\x19\0\0\0\x04\x19\0\0\0", 9)); }

LevelHeader read_level_header(const LevelBytes& level) {
  const Bytes bytes = level.part(0, kPalettesAt, "header");
  const ByteReader reader(bytes, level.name);
  if (!is_level(bytes)) reader.fail("is not a Fable level");
  // The offsets at 9 and 17 are disused and hold junk.
  const LevelHeader header{reader.at(29).u8(),  reader.at(38).i32(), reader.at(42).i32(), reader.at(kMapHeaderAt).u32(),
                           reader.at(13).u32(), reader.at(21).u32()};
  if (header.version != 8 && header.version != 9)
    reader.fail(fmt::format("has header version {}; 8 and 9 are known", header.version));
  if (std::min(header.width, header.height) < 1 || std::max(header.width, header.height) > limits::kFableLevelSide) {
    reader.fail(fmt::format("is {} x {} metres; 1 to {} a side are possible", header.width, header.height,
                            limits::kFableLevelSide));
  }
  if (reader.at(46).u8() != 1) reader.fail("stores no last row and column of points, which no level of the game does");
  const uint64_t points = static_cast<uint64_t>(header.width + 1) * (header.height + 1);
  if (kMapHeaderAt + header.map_header_bytes + points * kPointBytes > level.size) {
    reader.fail(fmt::format("has {} bytes, too few for its {} points; the file is cut short", grouped(level.size),
                            grouped(points)));
  }
  return header;
}

LevelNames read_level_names(const LevelBytes& level, const LevelHeader& header) {
  const uint64_t sounds_at = kMapHeaderAt + header.map_header_bytes;
  const Bytes bytes = level.part(0, std::min(sounds_at + kMostSoundNameBytes, level.size), "palettes");
  ByteReader reader = ByteReader(bytes, level.name).at(kPalettesAt);
  LevelNames names;
  read_palette(reader, names.ground);
  names.has_sound_cells = reader.u32() >= 2;
  const uint32_t sounds = reader.u32();
  read_palette(reader, names.atmosphere);
  if (header.version >= 9) names.checksum = reader.u32();
  if (sounds > kMostSounds)
    reader.fail(fmt::format("states {} sounds; at most {} are possible", grouped(sounds), kMostSounds));
  reader = reader.at(sounds_at);
  names.sounds.resize(1);
  while (names.sounds.size() < sounds) names.sounds.push_back(to_utf8(reader.chars(reader.u32())));
  names.points_offset = reader.position();
  return names;
}

uint64_t point_offset(const LevelHeader& header, const LevelNames& names, int x, int y) {
  return names.points_offset + (static_cast<uint64_t>(y) * (header.width + 1) + x) * kPointBytes;
}

uint64_t sound_cell_offset(const LevelHeader& header, const LevelNames& names, int x, int y) {
  const auto row = static_cast<uint64_t>(header.height / kSoundCellSide - 1 - y);
  return point_offset(header, names, 0, header.height + 1) +
         (row * (header.width / kSoundCellSide) + x) * kSoundCellBytes;
}

Grid<HeightPoint> read_points(const LevelBytes& level, const LevelHeader& header, const LevelNames& names, int stride) {
  Grid<HeightPoint> points(header.width / stride + 1, header.height / stride + 1);
  for (int y = 0; y < points.height(); ++y) {
    const Bytes row =
        level.part(point_offset(header, names, 0, y * stride), (header.width + 1) * kPointBytes, "height points");
    for (int x = 0; x < points.width(); ++x)
      points(x, y) = read_point(ByteReader(row, level.name).at(kPointBytes * x * stride));
  }
  return points;
}

Grid<SoundCell> read_sound_cells(const LevelBytes& level, const LevelHeader& header, const LevelNames& names) {
  if (!names.has_sound_cells) return {};
  Grid<SoundCell> cells(header.width / kSoundCellSide, header.height / kSoundCellSide);
  const Bytes bytes = level.part(point_offset(header, names, 0, header.height + 1),
                                 cells.values().size() * kSoundCellBytes, "sound cells");
  ByteReader reader(bytes, level.name);
  for (SoundCell& cell : cells.values()) {
    if (reader.u32() != kSoundCellBytes) reader.fail("has a sound cell that is not 11 bytes long; it is damaged");
    reader.skip(1);
    cell = {read_blend(reader), reader.i8()};
  }
  cells.flip_rows();
  return cells;
}

}  // namespace overland::fable
