#pragma once

#include "engine/chunk/chunk.h"

namespace overland {

/// A mesh's triangles lie in an order that keeps them together, so any run of them is a compact piece of ground.
constexpr size_t kClusterIndices = size_t{3} * 96;

/// The bounds in the world of each run of `kClusterIndices`, wherever its morph is. `out` keeps its memory.
void bound_clusters(const Mesh& mesh, const Layout& layout, std::vector<Box>& out);

}  // namespace overland
