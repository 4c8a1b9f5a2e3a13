#include "engine/terrain/mesher.h"

#include <cmath>

namespace overland {
namespace {

/// Every sample that depends on a hypotenuse's middle lies within 1.207 hypotenuses of it. The rest absorbs rounding.
constexpr float kReachPerHypotenuse = 1.25F;
constexpr float kHalfRoot2 = 0.70710678F;
constexpr uint16_t kNoVertex = 0xFFFF;

class Mesher {
 public:
  Mesher(const Chunk& chunk, const Layout& layout, const Tolerance& tolerance, Triangulation& out)
      : chunk_(chunk), out_(out), fixed_(static_cast<float>(tolerance.fixed)) {
    const double cell = layout.spacing * chunk.grid.stride;
    eye_ = (glm::dvec2(tolerance.eye) - glm::dvec2(chunk.bounds.min)) / cell;
    const double rise = chunk.bounds.gap(tolerance.eye).z / cell;
    rise_squared_ = static_cast<float>(rise * rise);
    per_cell_ = static_cast<float>(tolerance.per_distance * cell);
    std::fill_n(vertex_at_.begin(), chunk.heights.values().size(), kNoVertex);
  }

  void run() {
    const int last = chunk_.grid.count.x - 1;
    const float reach = kReachPerHypotenuse * static_cast<float>(last) / kHalfRoot2;
    const bool south_east_first = eye_.x > eye_.y;
    if (south_east_first) split({last, last}, {0, 0}, {last, 0}, reach);
    split({0, 0}, {last, last}, {0, last}, reach);
    if (!south_east_first) split({last, last}, {0, 0}, {last, 0}, reach);
    for (int i = 0; i <= last; ++i) {
      note_edge_vertex(kWest, {0, i});
      note_edge_vertex(kEast, {last, i});
      note_edge_vertex(kSouth, {i, 0});
      note_edge_vertex(kNorth, {i, last});
    }
  }

 private:
  [[nodiscard]] bool is_needed(glm::ivec2 sample, float reach) const {
    const float excess = chunk_.errors(sample.x, sample.y) - fixed_;
    if (excess <= 0) return false;
    const glm::vec2 offset = glm::vec2(sample) - eye_;
    const float away = std::max(std::sqrt(offset.x * offset.x + offset.y * offset.y) - reach, 0.0F);
    return excess * excess > per_cell_ * per_cell_ * (away * away + rise_squared_);
  }

  /// The triangle's hypotenuse runs from `a` to `b`; (a, b, apex) is anticlockwise.
  void split(glm::ivec2 a, glm::ivec2 b, glm::ivec2 apex, float reach) {
    const glm::ivec2 middle = (a + b) / 2;
    const bool is_half_cell = std::abs(a.x - apex.x) + std::abs(a.y - apex.y) == 1;
    if (is_half_cell || !is_needed(middle, reach)) {
      emit(a, b, apex);
      return;
    }
    const glm::vec2 to_eye = eye_ - glm::vec2(middle);
    const bool a_first = to_eye.x * static_cast<float>(a.x - b.x) + to_eye.y * static_cast<float>(a.y - b.y) > 0;
    if (a_first) split(apex, a, middle, reach * kHalfRoot2);
    split(b, apex, middle, reach * kHalfRoot2);
    if (!a_first) split(apex, a, middle, reach * kHalfRoot2);
  }

  void emit(glm::ivec2 a, glm::ivec2 b, glm::ivec2 c) {
    const glm::ivec2 cell = (a + b + c) / 3;
    if (!chunk_.holes.empty() && chunk_.holes(cell.x, cell.y) != 0) return;
    for (const glm::ivec2 sample : {a, b, c}) {
      uint16_t& vertex = vertex_at(sample);
      if (vertex == kNoVertex) {
        vertex = static_cast<uint16_t>(out_.mesh.vertices.size());
        out_.mesh.vertices.emplace_back(glm::min(chunk_.grid.at(sample.x, sample.y), chunk_.cells.max),
                                        chunk_.heights(sample.x, sample.y));
      }
      out_.mesh.indices.push_back(vertex);
    }
  }

  void note_edge_vertex(Side side, glm::ivec2 sample) {
    if (vertex_at(sample) != kNoVertex) out_.edges[side].push_back(out_.mesh.vertices[vertex_at(sample)]);
  }

  uint16_t& vertex_at(glm::ivec2 sample) { return vertex_at_[sample.y * chunk_.grid.count.x + sample.x]; }

  const Chunk& chunk_;
  Triangulation& out_;
  float fixed_;
  // Distances are in the chunk's cells.
  glm::vec2 eye_{0};
  float rise_squared_ = 0;
  float per_cell_ = 0;
  std::array<uint16_t, size_t{kChunkCells + 1} * (kChunkCells + 1)> vertex_at_;
};

}  // namespace

void triangulate(const Chunk& chunk, const Layout& layout, const Tolerance& tolerance, Triangulation& out) {
  out.mesh.vertices.clear();
  out.mesh.indices.clear();
  for (std::vector<glm::vec3>& edge : out.edges) edge.clear();
  Mesher(chunk, layout, tolerance, out).run();
}

}  // namespace overland
