#pragma once

#include "formats/byte_reader.h"
#include "formats/image/image.h"

namespace overland {

inline bool is_jpeg(ByteSpan start) { return as_text(start).starts_with("\xFF\xD8\xFF"); }
/// For a file that `is_jpeg`.
Image decode_jpeg(ByteSpan bytes, std::string_view file);

/// Alpha is dropped.
Bytes encode_jpeg(const Image& image);

}  // namespace overland
