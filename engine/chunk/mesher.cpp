#include "engine/chunk/mesher.h"

#include <bit>
#include <cmath>

namespace overland {
namespace {

/// Every sample that depends on a hypotenuse's middle lies within 1.207 hypotenuses of it. The rest absorbs rounding.
constexpr float kReachPerHypotenuse = 1.25F;
constexpr float kHalfRoot2 = 0.70710678F;
constexpr uint16_t kNoVertex = 0xFFFF;  ///< the only number with the top bit set

constexpr size_t kMostSamples = size_t{kChunkCells + 1} * (kChunkCells + 1);

/// A tolerance, applied to one chunk. Distances are in the chunk's cells.
class Criterion {
 public:
  Criterion(const Chunk& chunk, const Layout& layout, const Tolerance& tolerance)
      : fixed_(static_cast<float>(tolerance.fixed)) {
    // The shorter side of an oblong cell never overstates a distance.
    const glm::dvec2 sides = layout.cell_size() * static_cast<double>(chunk.grid.stride);
    const double cell = std::min(sides.x, sides.y);
    eye_ = (glm::dvec2(tolerance.eye) - glm::dvec2(chunk.bounds.min)) / sides;
    sweep_ = glm::dvec2(tolerance.sweep) / sides;
    per_sweep_ = sweep_ / std::max(glm::dot(sweep_, sweep_), 1e-12F);
    const double rise = tolerance.rise_over(chunk.bounds) / cell;
    rise_squared_ = static_cast<float>(rise * rise);
    per_cell_ = static_cast<float>(tolerance.per_distance * cell);
    slack_error_ = static_cast<float>(tolerance.per_distance * tolerance.slack);
  }

  [[nodiscard]] glm::vec2 eye() const { return eye_; }

  [[nodiscard]] bool needs(glm::ivec2 sample, float error, float reach) const {
    const float excess = error + slack_error_;
    glm::vec2 offset = glm::vec2(sample) - eye_;
    offset -= sweep_ * std::min(std::max(offset.x * per_sweep_.x + offset.y * per_sweep_.y, 0.0F), 1.0F);
    const float away = std::max(std::sqrt(offset.x * offset.x + offset.y * offset.y) - reach, 0.0F);
    return std::min(error - fixed_, excess * excess - per_cell_ * per_cell_ * (away * away + rise_squared_)) > 0;
  }

 private:
  float fixed_;
  glm::vec2 eye_{0};
  glm::vec2 sweep_{0};
  glm::vec2 per_sweep_{0};
  float rise_squared_ = 0;
  float per_cell_ = 0;
  float slack_error_ = 0;
};

/// A sample of the chunk as `y << 8 | x`. The mean of two is the sample between them.
using Sample = unsigned;
constexpr Sample sample_at(int x, int y) { return static_cast<Sample>(y << 8 | x); }
glm::ivec2 position_of(Sample sample) { return {sample & 0xFF, sample >> 8}; }

/// Walks the tree of right triangles. Whether a triangle splits cannot be predicted, so all else is kept free of
/// branches.
template <bool Morphs>
class Mesher {
 public:
  Mesher(const Chunk& chunk, const Criterion& now, const Criterion& before)
      : chunk_(chunk), now_(now), before_(before), last_(chunk.grid.count.x - 1) {}

  void run(Triangulation& out) {
    const float reach = kReachPerHypotenuse * static_cast<float>(last_) / kHalfRoot2;
    const int splits = 2 * std::countr_zero(static_cast<unsigned>(last_));
    const Sample south_east = sample_at(last_, 0);
    const Sample north_west = sample_at(0, last_);
    const Sample north_east = sample_at(last_, last_);
    if constexpr (Morphs) {
      for (const Sample corner : {0U, south_east, north_west, north_east})
        heights_[index_of(corner)] = glm::vec2(true_height(corner));
    }
    const bool south_east_first = now_.eye().x > now_.eye().y;
    if (south_east_first) split(north_east, 0, south_east, reach, splits);
    split(0, north_east, north_west, reach, splits);
    if (!south_east_first) split(north_east, 0, south_east, reach, splits);
    collect(out);
  }

 private:
  /// Whether the hypotenuse from `a` to `b` is split at `middle`, whose heights it then sets.
  bool admit(Sample a, Sample b, Sample middle, float reach) {
    const glm::ivec2 at = position_of(middle);
    const float error = chunk_.errors(at.x, at.y);
    const bool is_needed = now_.needs(at, error, reach);
    if constexpr (!Morphs) return is_needed;
    const bool was_needed = before_.needs(at, error, reach);
    if (!is_needed && !was_needed) return false;
    glm::vec2& heights = heights_[index_of(middle)] = glm::vec2(true_height(middle));
    const bool is_on_edge = std::min(at.x, at.y) == 0 || std::max(at.x, at.y) == last_;
    if (is_needed != was_needed && !is_on_edge) {
      const int lacking = is_needed ? kBefore : kNow;
      heights[lacking] = (heights_[index_of(a)][lacking] + heights_[index_of(b)][lacking]) / 2;
    }
    return true;
  }

  /// The triangle's hypotenuse runs from `a` to `b`; (a, b, apex) is anticlockwise. After `splits` more it is half a
  /// cell.
  void split(Sample a, Sample b, Sample apex, float reach, int splits) {
    for (; splits > 0 && admit(a, b, (a + b) / 2, reach); --splits) {
      const Sample middle = (a + b) / 2;
      const glm::vec2 to_eye = now_.eye() - glm::vec2(position_of(middle));
      const glm::vec2 along = position_of(a) - position_of(b);
      const size_t nearer = to_eye.x * along.x + to_eye.y * along.y > 0 ? 0 : 1;
      const std::array<std::array<Sample, 2>, 2> halves{{{apex, a}, {b, apex}}};
      reach *= kHalfRoot2;
      split(halves[nearer][0], halves[nearer][1], middle, reach, splits - 1);
      a = halves[1 - nearer][0];
      b = halves[1 - nearer][1];
      apex = middle;
    }
    if (!chunk_.holes.empty()) {
      const glm::ivec2 cell = (position_of(a) + position_of(b) + position_of(apex)) / 3;
      if (chunk_.holes(cell.x, cell.y) != 0) return;
    }
    for (const Sample corner : {a, b, apex}) corners_[corner_count_++] = static_cast<uint16_t>(corner);
  }

  /// Numbers the samples in the order in which triangles first use them.
  void collect(Triangulation& out) {
    std::array<uint16_t, sample_at(kChunkCells, kChunkCells) + 1> vertex_at;
    std::array<uint16_t, kMostSamples + 1> used;
    std::fill_n(vertex_at.begin(), sample_at(last_, last_) + 1, kNoVertex);
    uint16_t count = 0;
    Mesh& mesh = out.mesh;
    mesh.indices.resize(corner_count_);
    for (size_t i = 0; i < corner_count_; ++i) {
      const uint16_t known = vertex_at[used[count] = corners_[i]];
      mesh.indices[i] = vertex_at[corners_[i]] = std::min(known, count);
      count = static_cast<uint16_t>(count + (known >> 15));
    }
    mesh.vertices.resize(count);
    mesh.geomorph_offsets.resize(Morphs ? count : 0);
    for (size_t i = 0; i < count; ++i) {
      const glm::ivec2 at = position_of(used[i]);
      const glm::vec2 heights = Morphs ? heights_[index_of(used[i])] : glm::vec2(true_height(used[i]));
      mesh.vertices[i] = glm::vec3(glm::min(chunk_.grid.at(at.x, at.y), chunk_.cells.max), heights[kNow]);
      if constexpr (Morphs) mesh.geomorph_offsets[i] = heights[kBefore] - heights[kNow];
    }
    for (const Side side : kSides) {
      out.edges[side].clear();
      const int across = side == kEast || side == kNorth ? last_ : 0;
      for (int i = 0; i <= last_; ++i) {
        const uint16_t vertex = vertex_at[axis_along(side) == 1 ? sample_at(across, i) : sample_at(i, across)];
        if (vertex != kNoVertex) out.edges[side].push_back(mesh.vertices[vertex]);
      }
    }
  }

  [[nodiscard]] size_t index_of(Sample sample) const { return (sample >> 8) * (last_ + 1) + (sample & 0xFF); }
  [[nodiscard]] float true_height(Sample sample) const { return chunk_.heights.values()[index_of(sample)]; }

  enum Shape : uint8_t { kNow, kBefore };

  const Chunk& chunk_;
  Criterion now_;
  Criterion before_;
  int last_;
  size_t corner_count_ = 0;
  std::array<uint16_t, size_t{6} * kChunkCells * kChunkCells> corners_;
  std::array<glm::vec2, Morphs ? kMostSamples : 1> heights_;  ///< by `Shape`; set only for the samples in use
};

}  // namespace

void triangulate(const Chunk& chunk, const Layout& layout, const Tolerance& tolerance, Triangulation& out) {
  const Criterion criterion(chunk, layout, tolerance);
  Mesher<false>(chunk, criterion, criterion).run(out);
}

void triangulate_morph(const Chunk& chunk, const Layout& layout, const Tolerance& from, const Tolerance& to,
                       Triangulation& out) {
  Mesher<true>(chunk, {chunk, layout, to}, {chunk, layout, from}).run(out);
}

}  // namespace overland
