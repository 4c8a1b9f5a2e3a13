#include "engine/tools/export/welding.h"

namespace overland {
namespace {

auto order_along(Side side) {
  return [axis = axis_along(side)](const glm::vec3& a, const glm::vec3& b) { return a[axis] < b[axis]; };
}

/// A borrowed vertex strictly between `a` and `b`, if both lie on the same side of the chunk.
const glm::vec3* borrowed_between(const BorrowedVertices& borrowed, const glm::vec3& a, const glm::vec3& b) {
  for (const Side side : kSides) {
    const std::vector<glm::vec3>& vertices = borrowed[side];
    const int across = 1 - axis_along(side);
    if (vertices.empty() || a[across] != vertices[0][across] || b[across] != a[across]) continue;
    const auto before = order_along(side);
    const auto first = std::upper_bound(vertices.begin(), vertices.end(), std::min(a, b, before), before);
    const auto end = std::lower_bound(first, vertices.end(), std::max(a, b, before), before);
    if (first != end) return &first[(end - first) / 2];
  }
  return nullptr;
}

void add_triangle(std::array<uint16_t, 3> corners, const BorrowedVertices& borrowed, Mesh& mesh) {
  for (int turn = 0; turn < 3; ++turn) {
    const auto [a, b, apex] = corners;
    if (const glm::vec3* vertex = borrowed_between(borrowed, mesh.vertices[a], mesh.vertices[b])) {
      const auto added = static_cast<uint16_t>(mesh.vertices.size());
      mesh.vertices.push_back(*vertex);
      add_triangle({a, added, apex}, borrowed, mesh);
      add_triangle({added, b, apex}, borrowed, mesh);
      return;
    }
    corners = {b, apex, a};
  }
  mesh.indices.insert(mesh.indices.end(), corners.begin(), corners.end());
}

}  // namespace

void borrow_vertices(std::span<const glm::vec3> own, std::span<const glm::vec3> theirs, Side side,
                     BorrowedVertices& borrowed) {
  if (own.empty()) return;
  const auto before = order_along(side);
  const auto first = std::upper_bound(theirs.begin(), theirs.end(), own.front(), before);
  const auto end = std::lower_bound(first, theirs.end(), own.back(), before);
  std::vector<glm::vec3>& lacking = borrowed[side];
  std::set_difference(first, end, own.begin(), own.end(), std::back_inserter(lacking), before);
  std::sort(lacking.begin(), lacking.end(), before);
}

void weld(const Triangulation& triangulation, const BorrowedVertices& borrowed, Mesh& out) {
  const std::vector<uint16_t>& indices = triangulation.mesh.indices;
  out.vertices = triangulation.mesh.vertices;
  out.indices.clear();
  // Few triangles have two corners on a line that takes vertices; the others are copied as they are.
  const auto line_of = [&](Side side) {
    return borrowed[side].empty() ? -1.0F : borrowed[side][0][1 - axis_along(side)];
  };
  const glm::vec4 lines(line_of(kWest), line_of(kEast), line_of(kSouth), line_of(kNorth));
  const auto on_line = [&](uint16_t index) {
    const glm::vec3& at = triangulation.mesh.vertices[index];
    return at.x == lines[0] || at.x == lines[1] || at.y == lines[2] || at.y == lines[3] ? 1 : 0;
  };
  auto copied = indices.begin();
  for (auto corner = indices.begin(); corner != indices.end(); corner += 3) {
    if (on_line(corner[0]) + on_line(corner[1]) + on_line(corner[2]) < 2) continue;
    out.indices.insert(out.indices.end(), copied, corner);
    add_triangle({corner[0], corner[1], corner[2]}, borrowed, out);
    copied = corner + 3;
  }
  out.indices.insert(out.indices.end(), copied, indices.end());
}

}  // namespace overland
