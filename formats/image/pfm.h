#pragma once

#include "formats/byte_reader.h"
#include "formats/grid.h"

namespace overland {

/// A one-channel Portable Float Map of values given top row first. The file stores the bottom row first.
Bytes encode_pfm(const Grid<float>& values);

}  // namespace overland
