#pragma once

#include "formats/byte_reader.h"

namespace overland::tes {

/// The path of the colour texture in one of Fallout 4's .bgsm files, binary or JSON. It may be empty.
std::string diffuse_of_material(ByteSpan bytes, std::string_view file);

}  // namespace overland::tes
