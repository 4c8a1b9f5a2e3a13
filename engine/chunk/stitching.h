#pragma once

#include <span>

#include "engine/chunk/mesher.h"

/// Chunks meet without skirts or T-junctions: each takes over the vertices that its neighbours have on the shared edge.
/// That works between any two levels, because every vertex is a true sample of the same ground.
namespace overland {

/// By `Side`: the neighbours' vertices that a chunk lacks, from south or west.
using BorrowedVertices = std::array<std::vector<glm::vec3>, 4>;

/// Adds those of `theirs` that lie between the first and last of `own` and are not among them. Both lie on `side`.
void borrow_vertices(std::span<const glm::vec3> own, std::span<const glm::vec3> theirs, Side side,
                     BorrowedVertices& borrowed);

/// `triangulation` with its border triangles fanned out to the borrowed vertices. `out` keeps its memory.
void stitch(const Triangulation& triangulation, const BorrowedVertices& borrowed, Mesh& out);

/// The relief texels that `fine` must show on `side` to be lit like its neighbour `coarse`.
void stitch_normals(const Chunk& fine, Side side, const Chunk& coarse, std::span<Rgba> out);

}  // namespace overland
