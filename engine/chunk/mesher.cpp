#include "engine/chunk/mesher.h"

#include <cmath>
#include <optional>

namespace overland {
namespace {

/// Every sample that depends on a hypotenuse's middle lies within 1.207 hypotenuses of it. The rest absorbs rounding.
constexpr float kReachPerHypotenuse = 1.25F;
constexpr float kHalfRoot2 = 0.70710678F;
constexpr uint16_t kNoVertex = 0xFFFF;

constexpr size_t kMostSamples = size_t{kChunkCells + 1} * (kChunkCells + 1);

/// A tolerance, applied to one chunk. Distances are in the chunk's cells.
class Criterion {
 public:
  Criterion(const Chunk& chunk, const Layout& layout, const Tolerance& tolerance)
      : fixed_(static_cast<float>(tolerance.fixed)) {
    const double cell = layout.spacing * chunk.grid.stride;
    eye_ = (glm::dvec2(tolerance.eye) - glm::dvec2(chunk.bounds.min)) / cell;
    const double rise = chunk.bounds.gap(tolerance.eye).z / cell;
    rise_squared_ = static_cast<float>(rise * rise);
    per_cell_ = static_cast<float>(tolerance.per_distance * cell);
  }

  [[nodiscard]] glm::vec2 eye() const { return eye_; }

  [[nodiscard]] bool needs(glm::ivec2 sample, float error, float reach) const {
    const float excess = error - fixed_;
    if (excess <= 0) return false;
    const glm::vec2 offset = glm::vec2(sample) - eye_;
    const float away = std::max(std::sqrt(offset.x * offset.x + offset.y * offset.y) - reach, 0.0F);
    return excess * excess > per_cell_ * per_cell_ * (away * away + rise_squared_);
  }

 private:
  float fixed_;
  glm::vec2 eye_{0};
  float rise_squared_ = 0;
  float per_cell_ = 0;
};

class Mesher {
 public:
  Mesher(const Chunk& chunk, const Criterion& now, const std::optional<Criterion>& before, Triangulation& out)
      : chunk_(chunk), now_(now), before_(before), out_(out) {
    out.mesh.vertices.clear();
    out.mesh.indices.clear();
    out.mesh.lifts.clear();
    for (std::vector<glm::vec3>& edge : out.edges) edge.clear();
    std::fill_n(vertex_at_.begin(), chunk.heights.values().size(), kNoVertex);
  }

  void run() {
    const int last = chunk_.grid.count.x - 1;
    const float reach = kReachPerHypotenuse * static_cast<float>(last) / kHalfRoot2;
    for (const glm::ivec2 corner : {glm::ivec2(0, 0), {last, 0}, {0, last}, {last, last}})
      heights_[index_of(corner)] = glm::vec2(chunk_.heights(corner.x, corner.y));
    const bool south_east_first = now_.eye().x > now_.eye().y;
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
  /// Whether the hypotenuse from `a` to `b` is split at `middle`, whose heights it then sets.
  bool admit(glm::ivec2 a, glm::ivec2 b, glm::ivec2 middle, float reach) {
    const float error = chunk_.errors(middle.x, middle.y);
    const bool is_needed = now_.needs(middle, error, reach);
    const bool was_needed = before_ ? before_->needs(middle, error, reach) : is_needed;
    if (!is_needed && !was_needed) return false;
    glm::vec2& heights = heights_[index_of(middle)] = glm::vec2(chunk_.heights(middle.x, middle.y));
    const bool is_on_edge =
        std::min(middle.x, middle.y) == 0 || std::max(middle.x, middle.y) == chunk_.grid.count.x - 1;
    if (is_needed != was_needed && !is_on_edge) {
      const int lacking = is_needed ? kBefore : kNow;
      heights[lacking] = (heights_[index_of(a)][lacking] + heights_[index_of(b)][lacking]) / 2;
    }
    return true;
  }

  /// The triangle's hypotenuse runs from `a` to `b`; (a, b, apex) is anticlockwise.
  void split(glm::ivec2 a, glm::ivec2 b, glm::ivec2 apex, float reach) {
    const glm::ivec2 middle = (a + b) / 2;
    const bool is_half_cell = std::abs(a.x - apex.x) + std::abs(a.y - apex.y) == 1;
    if (is_half_cell || !admit(a, b, middle, reach)) {
      emit(a, b, apex);
      return;
    }
    const glm::vec2 to_eye = now_.eye() - glm::vec2(middle);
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
        const glm::vec2 heights = heights_[index_of(sample)];
        out_.mesh.vertices.emplace_back(glm::min(chunk_.grid.at(sample.x, sample.y), chunk_.cells.max), heights[kNow]);
        if (before_) out_.mesh.lifts.push_back(heights[kBefore] - heights[kNow]);
      }
      out_.mesh.indices.push_back(vertex);
    }
  }

  void note_edge_vertex(Side side, glm::ivec2 sample) {
    if (vertex_at(sample) != kNoVertex) out_.edges[side].push_back(out_.mesh.vertices[vertex_at(sample)]);
  }

  [[nodiscard]] size_t index_of(glm::ivec2 sample) const { return sample.y * chunk_.grid.count.x + sample.x; }
  uint16_t& vertex_at(glm::ivec2 sample) { return vertex_at_[index_of(sample)]; }

  enum Shape : uint8_t { kNow, kBefore };

  const Chunk& chunk_;
  Criterion now_;
  std::optional<Criterion> before_;
  Triangulation& out_;
  std::array<uint16_t, kMostSamples> vertex_at_;
  std::array<glm::vec2, kMostSamples> heights_;  ///< by `Shape`; set only for the samples in use
};

}  // namespace

void triangulate(const Chunk& chunk, const Layout& layout, const Tolerance& tolerance, Triangulation& out) {
  Mesher(chunk, {chunk, layout, tolerance}, std::nullopt, out).run();
}

void triangulate_morph(const Chunk& chunk, const Layout& layout, const Tolerance& from, const Tolerance& to,
                       Triangulation& out) {
  Mesher(chunk, {chunk, layout, to}, Criterion(chunk, layout, from), out).run();
}

}  // namespace overland
