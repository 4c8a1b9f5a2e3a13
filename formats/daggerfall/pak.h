#pragma once

#include "formats/byte_reader.h"
#include "formats/grid.h"

namespace overland::daggerfall {

/// CLIMATE.PAK or POLITIC.PAK for a map of `width` x `height` pixels: a value per map pixel, north row first.
/// The file's extra first column is dropped.
Grid<uint8_t> decode_pak(ByteSpan bytes, std::string_view file, int width, int height);

}  // namespace overland::daggerfall
