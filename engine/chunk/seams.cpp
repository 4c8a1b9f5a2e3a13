#include "engine/chunk/seams.h"

#include "engine/support/colour.h"

namespace overland {
namespace {

/// One of the two edges of a strip, and how far along it the strip has come.
class Rail {
 public:
  Rail(std::span<const EdgePoint> points, int axis, Mesh& out) : points_(points), axis_(axis), out_(out) {}

  [[nodiscard]] const EdgePoint& point() const { return points_[position_]; }
  [[nodiscard]] float next_along() const {
    return position_ + 1 < points_.size() ? points_[position_ + 1].at[axis_] : HUGE_VALF;
  }

  /// Whether this edge has ground just before that place.
  [[nodiscard]] bool has_ground_before(float along) const {
    if (point().at[axis_] < along) return point().joins_next;
    return point().at[axis_] == along && position_ > 0 && points_[position_ - 1].joins_next;
  }

  /// Moves on by a point, and adds the triangle from the stretch between the two to `other`'s point.
  void advance(Rail& other, bool is_backwards) {
    const EdgePoint& next = points_[position_ + 1];
    const glm::vec3 apex = other.point().at;
    if (!point().joins_next || point().at == apex || next.at == apex || !other.has_ground_before(next.at[axis_]))
      return step();
    const uint16_t from = vertex();
    step();
    const uint16_t to = vertex();
    out_.indices.insert(out_.indices.end(), {is_backwards ? to : from, is_backwards ? from : to, other.vertex()});
  }

 private:
  static constexpr uint16_t kNoVertex = 0xFFFF;

  void step() {
    ++position_;
    vertex_ = kNoVertex;
  }

  uint16_t vertex() {
    if (vertex_ == kNoVertex) {
      vertex_ = static_cast<uint16_t>(out_.vertices.size());
      out_.vertices.push_back(point().at);
    }
    return vertex_;
  }

  std::span<const EdgePoint> points_;
  int axis_;
  Mesh& out_;
  size_t position_ = 0;
  uint16_t vertex_ = kNoVertex;
};

}  // namespace

void extend_edge(std::vector<EdgePoint>& edge, std::span<const EdgePoint> next, Side side) {
  if (next.empty()) return;
  if (!edge.empty() && edge.back().at == next[0].at) {
    edge.pop_back();
  } else if (!edge.empty()) {
    edge.back().joins_next = edge.back().at[axis_along(side)] == next[0].at[axis_along(side)];  // a tear in the data
  }
  edge.insert(edge.end(), next.begin(), next.end());
}

void seal(std::span<const EdgePoint> own, std::span<const EdgePoint> facing, Side side, Mesh& out) {
  constexpr size_t kMostVertices = 0xFFF0;
  out.vertices.clear();
  out.indices.clear();
  if (own.empty() || facing.empty()) return;
  Rail ours(own, axis_along(side), out);
  Rail theirs(facing, axis_along(side), out);
  // The strip must run against both meshes' triangles, which go anticlockwise around their chunks.
  const bool ours_run_forwards = side == kSouth || side == kEast;
  for (size_t steps = own.size() + facing.size() - 2; steps > 0 && out.vertices.size() < kMostVertices; --steps) {
    if (ours.next_along() <= theirs.next_along()) {
      ours.advance(theirs, ours_run_forwards);
    } else {
      theirs.advance(ours, !ours_run_forwards);
    }
  }
}

void stitch_normals(const Chunk& fine, Side side, const Chunk& coarse, std::span<Rgba> out) {
  const int axis = axis_along(side);
  const std::vector<Rgba>& theirs = coarse.edge_normals[opposite(side)];
  const int stride = coarse.grid.stride;
  for (int i = 0; i < fine.grid.count.x; ++i) {
    const int along = fine.grid.at(i, i)[axis] - coarse.grid.first[axis];
    const size_t before = along / stride;
    const float t = static_cast<float>(along % stride) / static_cast<float>(stride);
    out[i] = to_rgba(glm::mix(to_vec4(theirs[before]), to_vec4(theirs[std::min(before + 1, theirs.size() - 1)]), t));
  }
}

}  // namespace overland
