#pragma once

#include <span>

#include "engine/chunk/mesher.h"

/// Makes chunks into one surface for export: each takes over the vertices that its neighbours have on the shared edge.
/// Unlike the seams that are drawn, that leaves no upright slivers for another tool to trip over.
namespace overland {

/// By `Side`: the neighbours' vertices that a chunk lacks, from south or west.
using BorrowedVertices = std::array<std::vector<glm::vec3>, 4>;

/// Adds those of `theirs` that lie between the first and last of `own` and are not among them. Both lie on `side`.
void borrow_vertices(std::span<const glm::vec3> own, std::span<const glm::vec3> theirs, Side side,
                     BorrowedVertices& borrowed);

/// `triangulation` with its border triangles fanned out to the borrowed vertices. `out` keeps its memory.
void weld(const Triangulation& triangulation, const BorrowedVertices& borrowed, Mesh& out);

}  // namespace overland
