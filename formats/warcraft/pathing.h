#pragma once

#include "formats/byte_reader.h"
#include "formats/grid.h"

namespace overland::warcraft {

constexpr int kPathingCellsPerTile = 4;
constexpr double kPathingCellUnits = 32;
constexpr size_t kPathingCellsAt = 16;

enum PathingFlag : uint8_t { kNoWalking = 0x02, kNoFlying = 0x04, kNoBuilding = 0x08 };

/// war3map.wpm, south row first. It must be of the size that fits a map of that many tiles.
Grid<uint8_t> decode_pathing(ByteSpan bytes, std::string_view file, int tiles_east, int tiles_north);

}  // namespace overland::warcraft
