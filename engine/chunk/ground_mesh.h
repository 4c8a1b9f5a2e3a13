#pragma once

#include <bit>

#include "engine/chunk/mesher.h"

/// Meshes in the form in which they are uploaded, and what is kept of them afterwards.
namespace overland {

/// Eight bytes, which terrain.vert unpacks. From its lowest bit, `code` has 8 bits that the renderer sets to the
/// chunk's slot. A shape's vertex then has its column and row in 8 bits each, and its geomorph offset in 7. A seam's
/// has the side in 2 bits, how far along it lies in 21, and the top bit set.
struct GroundVertex {
  static constexpr uint32_t kSlotMask = 0xFF;

  float height = 0;
  uint32_t code = 0;

  /// As in `Mesh`.
  [[nodiscard]] glm::vec3 position(const ChunkOutline& chunk) const;
  /// From -1 to 1.
  [[nodiscard]] float offset_share() const;
};

struct GroundMesh {
  std::vector<GroundVertex> vertices;
  std::vector<uint16_t> indices;
  float largest_offset = 0;  ///< of its geomorph, which the vertices have shares of

  [[nodiscard]] size_t bytes() const {
    return vertices.size() * sizeof(GroundVertex) + indices.size() * sizeof(uint16_t);
  }
};

/// In the coordinates of a mesh's vertices.
struct MeshBox {
  glm::vec3 low{0};
  glm::vec3 high{0};
};

struct EdgePoint {
  glm::vec3 at{0};
  bool joins_next = false;  ///< not across a hole, nor at the end
};

/// All that culling and stitching need of a mesh.
struct MeshOutline {
  /// Triangles lie in an order that keeps them together, so any run of them is a compact piece of ground. These are the
  /// bounds of each run of `cluster_indices`, wherever its morph is.
  std::vector<MeshBox> clusters;
  size_t cluster_indices = 0;
  std::array<std::vector<EdgePoint>, 4> edges;  ///< by `Side`, from south or west
};

/// For a mesh on the chunk's samples.
GroundMesh pack_shape(Mesh mesh, const ChunkOutline& chunk);
/// For a mesh on one of its sides. `out` keeps its memory.
void pack_seam(const Mesh& strip, const ChunkOutline& chunk, Side side, GroundMesh& out);
MeshOutline outline_of(const Triangulation& triangulation, const Chunk& chunk, int cluster_triangles);

}  // namespace overland
