#pragma once

#include "formats/byte_reader.h"

namespace overland::daggerfall {

/// One of the files in the CD's PACKED.DAT, such as ARCH3D.BSA.
Bytes unpack_member(ByteSpan packed, std::string_view name, std::string_view file);

}  // namespace overland::daggerfall
