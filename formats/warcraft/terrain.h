#pragma once

#include <string>
#include <vector>

#include "formats/byte_reader.h"
#include "formats/grid.h"

namespace overland::warcraft {

constexpr float kTileUnits = 128;
constexpr float kLayerUnits = 128;
constexpr uint8_t kUnsetCliff = 15;

/// A corner of a tile.
struct TilePoint {
  uint16_t raw_ground = 0;
  uint16_t raw_water = 0;
  uint8_t ground_texture = 0;
  uint8_t ground_variation = 0;
  uint8_t cliff_variation = 0;
  uint8_t cliff_texture = 0;
  uint8_t layer = 0;
  bool ramp = false;
  bool blight = false;
  bool water = false;
  bool boundary = false;
  bool map_edge = false;

  /// The ground's height without its layer.
  [[nodiscard]] float smooth_height() const { return static_cast<float>(raw_ground - 0x2000) / 4; }
  /// What the editor shows, which leaves out the lift of a ramp's middle.
  [[nodiscard]] float height() const { return smooth_height() + kLayerUnits * static_cast<float>(layer - 2); }
  /// Without the tileset's offset.
  [[nodiscard]] float water_height() const { return static_cast<float>(raw_water - 0x2000) / 4; }
};

/// war3map.w3e.
struct Terrain {
  int version = 11;
  char tileset = 'L';
  bool custom_tiles = false;
  std::vector<std::string> ground_tiles;  ///< four bytes each, as stored
  std::vector<std::string> cliff_tiles;
  float west = 0;
  float south = 0;
  Grid<TilePoint> points;  ///< south row first; at least 2 x 2
  size_t points_offset = 0;

  [[nodiscard]] size_t point_bytes() const { return version == 11 ? 7 : 8; }
};

bool is_terrain(ByteSpan start);
Terrain decode_terrain(ByteSpan bytes, std::string_view file);

}  // namespace overland::warcraft
