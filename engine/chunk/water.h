#pragma once

#include "engine/chunk/chunk.h"

namespace overland {

/// The water over `chunk` in few triangles; none if it is dry everywhere.
Mesh water_mesh(const Chunk& chunk, const Layout& layout, Water water);

}  // namespace overland
