#pragma once

#include "formats/byte_reader.h"
#include "formats/image/image.h"

/// Textures as games store them. Each decoder gives one mip level.
namespace overland {

/// BLP1, DDS, PNG or TGA, told by content. A DDS gives its smallest level that is still `least_side` across.
Image decode_picture(ByteSpan bytes, std::string_view file, int least_side = 1 << 30);

Image decode_blp(ByteSpan bytes, std::string_view file);
Image decode_dds(ByteSpan bytes, std::string_view file, int least_side = 1 << 30);
Image decode_tga(ByteSpan bytes, std::string_view file);

/// 24 bits a pixel and not compressed, as Warcraft III wants a map's preview.
Bytes encode_tga(const Image& picture);

/// Throws unless both sides are within the limits.
void check_picture_size(int64_t width, int64_t height, std::string_view file);

}  // namespace overland
