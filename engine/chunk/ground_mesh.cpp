#include "engine/chunk/ground_mesh.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr uint32_t kIsSeam = 1U << 31;
constexpr float kOffsetSteps = 63;  ///< to each side of 0

int span_of(const ChunkOutline& chunk) { return (chunk.grid.count.x - 1) * chunk.grid.stride; }

/// In samples. It is 1 but in the few chunks that span over a million, and their neighbours are never that fine.
int seam_step(const ChunkOutline& chunk) { return std::max(span_of(chunk) >> 20, 1); }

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

glm::vec3 GroundVertex::position(const ChunkOutline& chunk) const {
  glm::ivec2 from_first = glm::ivec2(code >> 8 & 0xFF, code >> 16 & 0xFF) * chunk.grid.stride;
  if ((code & kIsSeam) != 0) {
    const auto side = static_cast<Side>(code >> 8 & 3);
    from_first = glm::ivec2(side == kEast || side == kNorth ? span_of(chunk) : 0);
    from_first[axis_along(side)] = static_cast<int>((code & ~kIsSeam) >> 10) * seam_step(chunk);
  }
  return {glm::min(chunk.grid.first + from_first, chunk.cells.max), height};
}

float GroundVertex::offset_share() const {
  const float root = (code & kIsSeam) != 0 ? 0 : static_cast<float>(code >> 24) / kOffsetSteps - 1;
  return root * std::abs(root);
}

GroundMesh pack_shape(Mesh mesh, const ChunkOutline& chunk) {
  GroundMesh packed{std::vector<GroundVertex>(mesh.vertices.size()), std::move(mesh.indices)};
  for (const float offset : mesh.geomorph_offsets)
    packed.largest_offset = std::max(packed.largest_offset, std::abs(offset));
  const int shift = std::countr_zero(static_cast<unsigned>(chunk.grid.stride));
  for (size_t i = 0; i < mesh.vertices.size(); ++i) {
    // Rounded up, for the samples that were moved onto the world's edge.
    const glm::uvec2 at = (glm::ivec2(mesh.vertices[i]) - chunk.grid.first + chunk.grid.stride - 1) >> shift;
    // As a square root, since the small offsets are those near the eye.
    const float share = packed.largest_offset > 0 ? mesh.geomorph_offsets[i] / packed.largest_offset : 0;
    const int offset = to_byte((std::copysign(std::sqrt(std::abs(share)), share) + 1) * kOffsetSteps);
    packed.vertices[i] = {mesh.vertices[i].z, at.x << 8 | at.y << 16 | static_cast<uint32_t>(offset) << 24};
  }
  return packed;
}

void pack_seam(const Mesh& strip, const ChunkOutline& chunk, Side side, GroundMesh& out) {
  const int axis = axis_along(side);
  const int step = seam_step(chunk);
  out.indices = strip.indices;
  out.vertices.clear();
  for (const glm::vec3& vertex : strip.vertices) {
    const auto along =
        static_cast<uint32_t>((static_cast<int>(vertex[axis]) - chunk.grid.first[axis] + step - 1) / step);
    out.vertices.push_back({vertex.z, kIsSeam | along << 10 | uint32_t{side} << 8});
  }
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
