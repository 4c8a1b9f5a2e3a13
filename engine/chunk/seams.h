#pragma once

#include <span>

#include "engine/chunk/ground_mesh.h"

/// Chunks meet without skirts or T-junctions: a strip of upright triangles joins the vertices on one side of an edge to
/// those on the other. That works between any two meshes of any two levels, and changes neither.
namespace overland {

/// Adds the next neighbour's edge to those before it along a side.
void extend_edge(std::vector<EdgePoint>& edge, std::span<const EdgePoint> next, Side side);

/// The strip between a chunk's `own` edge on `side` and the edge that faces it. `out` keeps its memory.
void seal(std::span<const EdgePoint> own, std::span<const EdgePoint> facing, Side side, Mesh& out);

/// The normal map's texels that `fine` must show on `side` to be lit like its neighbour `coarse`.
void stitch_normals(const Chunk& fine, Side side, const Chunk& coarse, std::span<Rgba> out);

}  // namespace overland
