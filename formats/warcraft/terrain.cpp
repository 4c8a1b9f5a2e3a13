#include "formats/warcraft/terrain.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/limits.h"

namespace overland::warcraft {
namespace {

constexpr uint16_t kWaterHeightMask = 0x3FFF;
constexpr uint16_t kMapEdgeFlag = 0x4000;
// These four follow the texture's bits.
constexpr int kRampFlag = 1;
constexpr int kBlightFlag = 2;
constexpr int kWaterFlag = 4;
constexpr int kBoundaryFlag = 8;
constexpr int kGroundVariationBits = 5;
constexpr int kLayerBits = 4;

uint8_t low_bits(int value, int count) { return static_cast<uint8_t>(value & ((1 << count) - 1)); }

std::vector<std::string> read_ids(ByteReader& reader, std::string_view what) {
  const size_t count = reader.expect(reader.u32(), 4, what);
  if (count > limits::kWarcraftTileIds)
    reader.fail(fmt::format("lists {} {}; the limit is {}", count, what, limits::kWarcraftTileIds));
  std::vector<std::string> ids(count);
  for (std::string& id : ids) id = reader.chars(4);
  return ids;
}

TilePoint read_point(ByteReader& reader, int version) {
  TilePoint point;
  point.raw_ground = reader.u16();
  const uint16_t water = reader.u16();
  point.raw_water = water & kWaterHeightMask;
  point.map_edge = (water & kMapEdgeFlag) != 0;

  const int texture_bits = version == 11 ? 4 : 6;
  const int texture_and_flags = version == 11 ? reader.u8() : reader.u16();
  const int flags = texture_and_flags >> texture_bits;
  point.ground_texture = low_bits(texture_and_flags, texture_bits);
  point.ramp = (flags & kRampFlag) != 0;
  point.blight = (flags & kBlightFlag) != 0;
  point.water = (flags & kWaterFlag) != 0;
  point.boundary = (flags & kBoundaryFlag) != 0;

  const uint8_t variations = reader.u8();
  point.ground_variation = low_bits(variations, kGroundVariationBits);
  point.cliff_variation = variations >> kGroundVariationBits;
  const uint8_t cliff = reader.u8();
  point.layer = low_bits(cliff, kLayerBits);
  point.cliff_texture = cliff >> kLayerBits;
  return point;
}

}  // namespace

bool is_terrain(ByteSpan start) { return as_text(start).starts_with("W3E!"); }

Terrain decode_terrain(ByteSpan bytes, std::string_view file) {
  constexpr float kFarthestOffset = 1e8F;
  ByteReader reader(bytes, file);
  if (!is_terrain(bytes)) reader.fail("is not a Warcraft III terrain: it does not start with W3E!");
  reader.skip(4);
  Terrain terrain;
  terrain.version = reader.i32();
  if (terrain.version != 11 && terrain.version != 12)
    reader.fail(fmt::format("is terrain version {}; 11 and 12 are known", terrain.version));
  terrain.tileset = static_cast<char>(reader.u8());
  terrain.custom_tiles = reader.u32() != 0;
  terrain.ground_tiles = read_ids(reader, "ground tiles");
  terrain.cliff_tiles = read_ids(reader, "cliff types");
  const int width = reader.i32();
  const int height = reader.i32();
  if (std::min(width, height) < 2 || std::max(width, height) > limits::kWarcraftSide) {
    reader.fail(fmt::format("has {} x {} points; 2 to {} a side are possible", width, height, limits::kWarcraftSide));
  }
  terrain.west = reader.finite_f32("the map's offset");
  terrain.south = reader.finite_f32("the map's offset");
  if (std::max(std::abs(terrain.west), std::abs(terrain.south)) > kFarthestOffset)
    reader.fail("the map's offset is absurdly large");
  terrain.points_offset = reader.position();
  reader.expect(static_cast<uint64_t>(width) * height, terrain.point_bytes(), "points");
  terrain.points = {width, height};
  for (TilePoint& point : terrain.points.values()) point = read_point(reader, terrain.version);
  return terrain;
}

}  // namespace overland::warcraft
