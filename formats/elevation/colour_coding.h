#pragma once

#include "formats/image/image.h"

namespace overland {

/// How a colour picture holds heights. In the last two a sample is 65536 R + 256 G + B.
enum class ColourCoding : uint8_t { kLuminance, kTerrarium, kTerrainRgb };

/// Red tells which it could be. That it is one shows in the carries: where one channel steps up, the next drops.
ColourCoding detect_colour_coding(const Image& picture);

bool is_grey(const Image& picture);

}  // namespace overland
