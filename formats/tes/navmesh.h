#pragma once

#include <array>
#include <vector>

#include "formats/byte_reader.h"

namespace overland::tes {

/// In the worldspace's coordinates.
struct Navmesh {
  std::vector<std::array<float, 3>> vertices;
  std::vector<std::array<uint16_t, 3>> triangles;  ///< of vertices that exist
};

/// The body of a NAVM record of Fallout 3 or later.
Navmesh decode_navmesh(ByteSpan body, std::string_view file);

}  // namespace overland::tes
