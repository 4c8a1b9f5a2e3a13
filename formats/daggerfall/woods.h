#pragma once

#include <array>

#include "formats/byte_reader.h"
#include "formats/grid.h"

namespace overland::daggerfall {

constexpr int kControlSide = 5;
/// A map pixel's control heights, by `kControlSide * row + column`, north row first.
using ControlHeights = std::array<uint8_t, size_t{kControlSide} * kControlSide>;

/// WOODS.WLD: one entry per map pixel, north row first.
struct Woods {
  Grid<uint8_t> elevation;
  Grid<ControlHeights> control;
  uint32_t elevation_offset = 0;   ///< where the file stores `elevation`
  Grid<uint32_t> control_offsets;  ///< where it stores each entry of `control`
};

/// Tells by the first 12 bytes; the file has no magic word.
bool is_woods(ByteSpan start);
Woods decode_woods(ByteSpan bytes, std::string_view file);

}  // namespace overland::daggerfall
