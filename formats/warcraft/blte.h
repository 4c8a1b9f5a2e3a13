#pragma once

#include "formats/byte_reader.h"

namespace overland::warcraft {

/// BLTE: the frames in which CASC packs a file. `plain_size` is what its manifest says that it has.
Bytes decode_blte(ByteSpan blob, uint64_t plain_size, std::string_view file);

}  // namespace overland::warcraft
