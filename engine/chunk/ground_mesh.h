#pragma once

#include <bit>

#include "engine/chunk/mesher.h"

/// Meshes in the form in which they are uploaded, and what is kept of them afterwards.
namespace overland {

struct GroundVertex {
  static constexpr uint32_t kSlotMask = 0xFF;

  glm::vec3 at{0};  ///< as in `Mesh`
  /// The bits of a float, the geomorph offset. The renderer keeps the place of the chunk's maps in the lowest eight.
  uint32_t offset_and_slot = 0;

  [[nodiscard]] float geomorph_offset() const { return std::bit_cast<float>(offset_and_slot & ~kSlotMask); }
};

struct GroundMesh {
  std::vector<GroundVertex> vertices;
  std::vector<uint16_t> indices;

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

GroundMesh ground_mesh(const Mesh& mesh);
MeshOutline outline_of(const Triangulation& triangulation, const Chunk& chunk, int cluster_triangles);

}  // namespace overland
