#pragma once

#include "engine/chunk/chunk.h"

namespace overland {

/// The water over `chunk` in few triangles; none if it is dry everywhere.
Mesh water_mesh(const Chunk& chunk, const Layout& layout, Water water);

/// Raises the errors of a measured chunk along its shores, so that no coarse triangle moves one by much.
void keep_shores(const Water& water, const Layout& layout, Chunk& chunk);

}  // namespace overland
