#include "engine/chunk/ground_mesh.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace overland {
namespace {

MeshBox bounds_of(const Mesh& mesh, std::span<const uint16_t> indices) {
  glm::vec3 low = mesh.vertices[indices[0]];
  glm::vec3 high = low;
  for (const uint16_t index : indices) {
    const glm::vec3 vertex = mesh.vertices[index];
    low = {std::min(vertex.x, low.x), std::min(vertex.y, low.y), std::min(vertex.z, low.z)};
    high = {std::max(vertex.x, high.x), std::max(vertex.y, high.y), std::max(vertex.z, high.z)};
  }
  glm::vec3 offset(0);
  for (size_t i = 0; i < indices.size() && !mesh.geomorph_offsets.empty(); ++i)
    offset.z = std::max(offset.z, std::abs(mesh.geomorph_offsets[indices[i]]));
  return {low - offset, high + offset};
}

/// Whether the cell that follows `vertex` along the side has ground.
bool has_ground_after(const Chunk& chunk, glm::vec3 vertex) {
  const glm::ivec2 cell = (glm::ivec2(vertex) - chunk.grid.first) / chunk.grid.stride;
  return chunk.holes.empty() || chunk.holes.clamped(cell.x, cell.y) == 0;
}

}  // namespace

GroundMesh ground_mesh(const Mesh& mesh) {
  GroundMesh packed{std::vector<GroundVertex>(mesh.vertices.size()), mesh.indices};
  for (size_t i = 0; i < mesh.vertices.size(); ++i)
    packed.vertices[i] = {mesh.vertices[i],
                          mesh.geomorph_offsets.empty()
                              ? 0
                              : std::bit_cast<uint32_t>(mesh.geomorph_offsets[i]) & ~GroundVertex::kSlotMask};
  return packed;
}

MeshOutline outline_of(const Triangulation& triangulation, const Chunk& chunk, int cluster_triangles) {
  MeshOutline outline;
  const std::span<const uint16_t> indices = triangulation.mesh.indices;
  const size_t run = outline.cluster_indices = size_t{3} * cluster_triangles;
  outline.clusters.reserve(indices.size() / run + 1);
  for (size_t first = 0; first < indices.size(); first += run)
    outline.clusters.push_back(
        bounds_of(triangulation.mesh, indices.subspan(first, std::min(run, indices.size() - first))));
  for (const Side side : kSides) {
    const std::vector<glm::vec3>& edge = triangulation.edges[side];
    outline.edges[side].reserve(edge.size());
    for (const glm::vec3& vertex : edge)
      outline.edges[side].push_back({vertex, &vertex != &edge.back() && has_ground_after(chunk, vertex)});
  }
  return outline;
}

}  // namespace overland
