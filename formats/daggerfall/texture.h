#pragma once

#include <array>
#include <vector>

#include "formats/byte_reader.h"
#include "formats/image/image.h"

namespace overland::daggerfall {

using Palette = std::array<Rgba, 256>;

/// ART_PAL.COL, with or without its 8-byte head.
Palette decode_palette(ByteSpan bytes, std::string_view file);

struct TextureRecord {
  Grid<uint8_t> indices;  ///< the first frame, top row first; empty if the record has no picture
  int world_width = 0;    ///< its size when it stands in the world, in the game's units
  int world_height = 0;
  std::string fault{};  ///< why it has no picture, if that is damaged
};

Image colourise(const Grid<uint8_t>& indices, const Palette& palette);

/// Every record of a TEXTURE.nnn file. A damaged record spoils no other.
std::vector<TextureRecord> decode_texture_archive(ByteSpan bytes, std::string_view file);

}  // namespace overland::daggerfall
