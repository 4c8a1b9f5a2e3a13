#pragma once

#include <cstdint>

#include "formats/grid.h"

namespace overland {

/// An sRGB colour with straight alpha.
struct Rgba {
  uint8_t r = 0;
  uint8_t g = 0;
  uint8_t b = 0;
  uint8_t a = 255;

  bool operator==(const Rgba&) const = default;
};

constexpr Rgba kTransparent{0, 0, 0, 0};

/// An opaque colour from 0xRRGGBB.
constexpr Rgba rgb(uint32_t hex) {
  return {static_cast<uint8_t>(hex >> 16), static_cast<uint8_t>(hex >> 8), static_cast<uint8_t>(hex)};
}

/// A picture, top row first.
using Image = Grid<Rgba>;

}  // namespace overland
