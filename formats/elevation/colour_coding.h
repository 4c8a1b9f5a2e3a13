#pragma once

#include "formats/image/image.h"

namespace overland {

/// How a colour picture holds heights. In all but the first, a sample is 65536 R + 256 G + B.
enum class ColourCoding : uint8_t {
  kLuminance,
  kTerrarium,
  kTerrainRgb,
  kGsi,  ///< Japan's: signed centimetres, and 0x800000 for a void
};

/// Red tells which it could be. That it is one shows in the carries: where one channel steps up, the next drops.
/// Japan's heights of 655 to 1,966 m have Terrain-RGB's reds, so it helps to know that the picture `is_of_japan`.
ColourCoding detect_colour_coding(const Image& picture, bool is_of_japan);

bool is_grey(const Image& picture);

}  // namespace overland
