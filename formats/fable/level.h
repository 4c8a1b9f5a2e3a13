#pragma once

#include <array>
#include <functional>
#include <optional>

#include "formats/byte_reader.h"
#include "formats/grid.h"

namespace overland::fable {

/// A level's bytes, wherever they are kept. Its parts are read one by one, so that far levels cost little.
struct LevelBytes {
  std::string name;
  uint64_t size = 0;
  std::function<Bytes(uint64_t offset, uint64_t count)> read;

  /// Checks the range first.
  [[nodiscard]] Bytes part(uint64_t offset, uint64_t count, std::string_view what) const;
};

constexpr size_t kPointBytes = 21;
constexpr size_t kSoundCellBytes = 11;
constexpr int kSoundCellSide = 4;

/// The first 47 bytes.
struct LevelHeader {
  int version = 9;
  int width = 0;  ///< in metres; there is one more point
  int height = 0;
  uint32_t map_header_bytes = 0;
  uint32_t brush_offset = 0;
  uint32_t navigation_offset = 0;
};

/// What slot and sound numbers stand for. A slot without a name is "".
struct LevelNames {
  std::array<std::string, 256> ground;
  std::array<std::string, 256> atmosphere;
  std::vector<std::string> sounds;  ///< entry 0 is "no sound"
  std::optional<uint32_t> checksum;
  bool has_sound_cells = true;
  uint64_t points_offset = 0;
};

/// Three palette slots and their strengths. Those add up to 255, or now and then to 256.
struct Blend {
  std::array<uint8_t, 3> slots{};
  std::array<uint8_t, 3> strengths{};
};

struct HeightPoint {
  float height = 0;  ///< metres
  Blend themes;
  bool walkable = false;
  bool camera_passable = false;
  bool shore = false;
  bool preferred_path = false;
  std::array<int8_t, 3> disused{};  ///< once the texture blend, the sound and the minimap zone
};

struct SoundCell {
  Blend atmospheres;
  int8_t sound = 0;
};

bool is_level(ByteSpan start);
LevelHeader read_level_header(const LevelBytes& level);
LevelNames read_level_names(const LevelBytes& level, const LevelHeader& header);

/// Every `stride`th point of every `stride`th row, south row first.
Grid<HeightPoint> read_points(const LevelBytes& level, const LevelHeader& header, const LevelNames& names,
                              int stride = 1);

/// South row first, like the points, although the file has them the other way round.
Grid<SoundCell> read_sound_cells(const LevelBytes& level, const LevelHeader& header, const LevelNames& names);

uint64_t point_offset(const LevelHeader& header, const LevelNames& names, int x, int y);
uint64_t sound_cell_offset(const LevelHeader& header, const LevelNames& names, int x, int y);

}  // namespace overland::fable
