#include "engine/stream/horizon_culler.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace overland {
namespace {

constexpr int kMantissaBits = 23;
constexpr auto kOneBits = std::bit_cast<int32_t>(1.0F);
/// A mesh can stray a little past its tolerance, which is measured between neighbouring levels of its triangles.
constexpr double kSagPerTolerance = 1.25;
/// Looking down more steeply, rays no longer all run ahead, and little is hidden anyway.
constexpr double kLeastAhead = 0.3;
/// Relief under this share of a column's width adds too little to the horizon to be looked up.
constexpr double kLevelSlope = 0.15;

bool holds(const CellRect& outer, const CellRect& inner) {
  return inner.min.x >= outer.min.x && inner.min.y >= outer.min.y && inner.max.x <= outer.max.x &&
         inner.max.y <= outer.max.y;
}

/// Finds floors under the drawn ground. It remembers its place in the tree, since questions come in rows.
class FloorFinder {
 public:
  FloorFinder(const ResidentChunk& root, const Layout& layout) : root_(root), layout_(layout), node_(&root) {}

  /// Minus infinity unless all of `cells` is in the world. It is quick to give up on anything under `of_interest`.
  float lowest_in(const CellRect& cells, float of_interest) {
    if (!holds(root_.chunk.cells, cells)) return -HUGE_VALF;
    while (!holds(node_->chunk.cells, cells)) node_ = node_->parent;
    of_interest_ = of_interest;
    return lowest_under(*node_, cells);
  }

  /// A chunk with no more counts as level at its lowest, which spares a look into its pyramid: mostly a cache miss.
  double level_relief = 0;

 private:
  float lowest_under(const ResidentChunk& node, const CellRect& cells) {
    const ChunkOutline& chunk = node.chunk;
    if (!node.is_split) {
      node_ = &node;
      if (chunk.bounds.max.z <= of_interest_) return -HUGE_VALF;
      const int shift = std::countr_zero(static_cast<unsigned>(chunk.grid.stride));
      const float sample = chunk.bounds.max.z - chunk.bounds.min.z <= level_relief
                               ? static_cast<float>(chunk.bounds.min.z)
                               : node.min_heights.lowest_in({(cells.min - chunk.grid.first) >> shift,
                                                             ((cells.max - 1 - chunk.grid.first) >> shift) + 1});
      if (sample <= of_interest_) return -HUGE_VALF;
      return sample -
             static_cast<float>(kSagPerTolerance * node.meshed_for.at(chunk.bounds, layout_.to_world(cells.min)));
    }
    const glm::ivec2 middle = chunk.grid.first + layout_.span(chunk.key.level - 1);
    float lowest = HUGE_VALF;
    for (int north = cells.min.y >= middle.y ? 1 : 0; north <= (cells.max.y > middle.y ? 1 : 0); ++north) {
      for (int east = cells.min.x >= middle.x ? 1 : 0; east <= (cells.max.x > middle.x ? 1 : 0); ++east) {
        const ResidentChunk* child = node.children[east + 2 * north];
        if (child == nullptr) return -HUGE_VALF;
        const CellRect& own = child->chunk.cells;
        lowest = std::min(lowest, lowest_under(*child, {glm::max(cells.min, own.min), glm::min(cells.max, own.max)}));
        if (lowest <= of_interest_) return -HUGE_VALF;
      }
    }
    return lowest;
  }

  const ResidentChunk& root_;
  const Layout& layout_;
  const ResidentChunk* node_;
  float of_interest_ = 0;
};

/// Rounds down, for a position that is at most 2^24 before the world's start.
glm::ivec2 cell_of(glm::dvec2 sample) {
  constexpr int kShift = 1 << 25;
  return glm::ivec2(glm::clamp(sample, -1.0, double{kShift}) + 1.0) - 1;
}

}  // namespace

// A float's bits, read as an integer, are a piecewise linear logarithm.
int HorizonCuller::fence_before(float depth) const {
  return (std::bit_cast<int32_t>(depth / first_depth_) - kOneBits) >> (kMantissaBits - fineness_.fence_bits);
}

float HorizonCuller::depth_of(int fence) const {
  return first_depth_ * std::bit_cast<float>(kOneBits + (fence << (kMantissaBits - fineness_.fence_bits)));
}

void HorizonCuller::update(const ResidentChunk& root, const Layout& layout, const Outlook& outlook, Fineness fineness) {
  constexpr double kFirstFenceCells = 8;
  clear();
  const Camera camera = outlook.widened();
  const glm::dvec3 eye = eye_ = camera.pose.position;
  const glm::dvec2 half_picture = glm::dvec2(camera.size) * camera.pixel_size(1) / 2.0;
  const double pitch = glm::radians(camera.pose.pitch);
  const double least_ahead = std::cos(pitch) - half_picture.y * std::abs(std::sin(pitch));
  if (camera.orthographic_height || least_ahead < kLeastAhead) return;
  // From outside the world, or from under it, rays reach ground from below, where it cannot be seen.
  FloorFinder finder(root, layout);
  const glm::dvec2 eye_sample = layout.to_grid(eye);
  const glm::ivec2 shrink =
      glm::min(glm::ceil(glm::dvec2(outlook.reach) / layout.cell_size()), glm::dvec2(layout.cells));
  const float floor = finder.lowest_in({cell_of(eye_sample) - shrink, cell_of(eye_sample) + 1 + shrink}, -HUGE_VALF);
  if (floor == -HUGE_VALF || eye.z - outlook.reach.z <= floor) return;
  turn_ = static_cast<float>(glm::radians(outlook.turn));
  is_exact_ = outlook.is_exact();

  fineness_ = fineness;
  right_ = camera.right();
  ahead_ = {-right_.y, right_.x};
  half_width_ = static_cast<float>(half_picture.x / least_ahead);
  first_depth_ = static_cast<float>(std::max(kFirstFenceCells * layout.spacing, (eye.z - floor) / 2));
  fences_ = std::max(fence_before(static_cast<float>(glm::length(layout.extent().size()))), 0);
  const int columns = fineness.columns;
  slopes_.resize(static_cast<size_t>(fences_) * columns);
  const auto eye_height = static_cast<float>(eye.z + outlook.reach.z);
  for (int fence = 0; fence < fences_; ++fence) {
    const float depth = depth_of(fence);
    const glm::dvec2 reach = double{depth} / layout.cell_size();
    const glm::dvec2 start = eye_sample + glm::dvec2(ahead_ - right_ * half_width_) * reach;
    const glm::dvec2 step = glm::dvec2(right_) * reach * (2.0 * half_width_ / columns);
    float* slopes = &slopes_[static_cast<size_t>(fence) * columns];
    finder.level_relief = kLevelSlope * depth * 2 * half_width_ / columns;
    glm::ivec2 from = cell_of(start);
    for (int column = 0; column < columns; ++column) {
      const glm::ivec2 to = cell_of(start + step * (column + 1.0));
      const float before = fence > 0 ? slopes[column - columns] : -HUGE_VALF;
      const float lowest =
          finder.lowest_in({glm::min(from, to) - shrink, glm::max(from, to) + 1 + shrink}, eye_height + before * depth);
      slopes[column] = std::max(before, (lowest - eye_height) / depth);
      from = to;
    }
  }
}

float HorizonCuller::lowest_skyline() const {
  if (fences_ == 0) return -HUGE_VALF;
  const float slope = *std::min_element(slopes_.end() - fineness_.columns, slopes_.end());
  // A turned camera measures depth along another line.
  return std::isfinite(slope) ? slope - std::abs(slope) * 2 * turn_ * (1 + half_width_) : slope;
}

bool HorizonCuller::hides(const EyeBox& box) const {
  if (fences_ == 0) return false;
  const glm::vec2 centre = box.centre;
  const glm::vec2 half = box.half;
  const float reach = glm::dot(half, glm::abs(ahead_));
  const float near = glm::dot(centre, ahead_) - reach;
  if (near <= first_depth_) return false;
  const glm::vec2 per_depth = 1.0F / glm::vec2(near, near + 2 * reach);
  const auto steepest = [&](float offset) { return offset * (offset > 0 ? per_depth.x : per_depth.y); };
  const float across = glm::dot(centre, right_);
  const float width = glm::dot(half, glm::abs(right_));
  // Beside the columns it may be seen from another eye.
  if (!is_exact_ && steepest(std::abs(across) + width) > half_width_) return false;
  const auto columns = static_cast<float>(fineness_.columns);
  const auto column_of = [&](float slant) {
    return static_cast<int>(std::clamp((slant / half_width_ + 1) * columns / 2, 0.0F, columns - 1));
  };
  const float* slopes = &slopes_[static_cast<size_t>(std::min(fence_before(near), fences_ - 1)) * fineness_.columns];
  const float top = steepest(box.centre.z + box.half.z);
  return std::all_of(slopes + column_of(-steepest(width - across)), slopes + column_of(steepest(across + width)) + 1,
                     [&](float slope) { return slope > top; });
}

}  // namespace overland
