#pragma once

#include <array>

#include "formats/byte_reader.h"
#include "formats/image/image.h"

/// The 4 x 4 block codings of DDS files, as in the Khronos Data Format Specification.
namespace overland {

/// By rows, top row first.
using BlockPixels = std::array<Rgba, 16>;

BlockPixels decode_bc1(ByteSpan block);  ///< 8 bytes; the others have 16
BlockPixels decode_bc2(ByteSpan block);
BlockPixels decode_bc3(ByteSpan block);
BlockPixels decode_bc7(ByteSpan block);

}  // namespace overland
