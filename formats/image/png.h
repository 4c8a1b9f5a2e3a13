#pragma once

#include <map>
#include <string>

#include "formats/byte_reader.h"
#include "formats/image/image.h"

namespace overland {

struct GreyPng {
  Grid<uint16_t> codes;  ///< top row first
  int bits = 16;         ///< 8 or 16: the highest code is 2^bits - 1
  std::map<std::string, std::string> text;
};

bool is_png(ByteSpan start);

Image decode_png(ByteSpan bytes, std::string_view file);
/// The stored values with no gamma applied. Colour pictures give their luminance.
GreyPng decode_grey_png(ByteSpan bytes, std::string_view file);

Bytes encode_png(const Image& image);
Bytes encode_grey_png(const GreyPng& png);

}  // namespace overland
