#pragma once

#include <array>
#include <vector>

#include "engine/chunk/chunk.h"
#include "engine/chunk/tolerance.h"

namespace overland {

/// A chunk's mesh before it is stitched to its neighbours.
struct Triangulation {
  Mesh mesh;
  std::array<std::vector<glm::vec3>, 4> edges;  ///< by `Side`: the vertices on it, from south or west
};

/// An RTIN mesh: the fewest right triangles that keep within `tolerance`, nearest to the eye first. Detail varies
/// inside the chunk, by the nested bounding circles of Lindstrom and Pascucci ("Visualization of Large Terrains Made
/// Easy", 2001). `out` keeps its memory.
void triangulate(const Chunk& chunk, const Layout& layout, const Tolerance& tolerance, Triangulation& out);

/// Geomorphing (Hoppe, 1998): a mesh that has the shape for `to`, and with its `geomorph_offsets` the shape for `from`.
/// It has the vertices of both. Those on the chunk's edges have no offset, because neighbours share them.
void triangulate_morph(const Chunk& chunk, const Layout& layout, const Tolerance& from, const Tolerance& to,
                       Triangulation& out);

}  // namespace overland
