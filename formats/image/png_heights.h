#pragma once

#include "formats/byte_reader.h"
#include "formats/image/image.h"
#include "formats/input_error.h"

/// More of a PNG than png.h offers, for heightmaps.
namespace overland {

/// Like `decode_png`, with a heightmap's longer side.
Image decode_wide_png(ByteSpan bytes, std::string_view file);

/// Names the chunks that libpng passes over though they matter: those that calibrate samples among the `doubts`, and
/// those that fail their checksum among the `unread`.
void review_png_chunks(ByteSpan bytes, Warnings& doubts, Warnings& unread);

}  // namespace overland
