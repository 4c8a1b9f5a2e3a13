#include "engine/stream/selection.h"

#include <cmath>

#include <glm/geometric.hpp>

namespace overland {
namespace {

/// Ground outside the view is kept this many times coarser, ready for a turn of the camera.
constexpr double kUnseenCoarseness = 4;
/// Level ground at a grazing angle is never taken to be more foreshortened than this.
constexpr double kLeastFacing = 0.12;
/// Covers slopes that face the camera more than the chunk's mean one does.
constexpr double kFacingPerSteepness = 1.5;
/// A child may carry tiles or layers that its parent lacks.
constexpr double kChildBytesPerParent = 1.5;

}  // namespace

/// One best-first descent of the quadtree.
class Selection::Walk {
 public:
  Walk(Selection& result, const Layout& layout, const Camera& camera, const StreamSettings& settings,
       int paint_generation, uint64_t frame, ChunkCache& cache)
      : result_(result),
        layout_(layout),
        camera_(camera),
        frustum_(camera),
        settings_(settings),
        paint_generation_(paint_generation),
        frame_(frame),
        cache_(cache) {}

  void run() {
    ResidentChunk* root = cache_.find(layout_.root());
    if (root == nullptr) {
      want(layout_.root(), true);
      return;
    }
    used_bytes_ = root->bytes;
    root->last_used = frame_;
    push(*root);
    std::vector<Candidate>& heap = result_.heap_;
    while (!heap.empty()) {
      std::pop_heap(heap.begin(), heap.end());
      const Candidate next = heap.back();
      heap.pop_back();
      next.resident->is_split = refine(next);
      if (!next.resident->is_split && next.visible) draw(*next.resident);
    }
  }

 private:
  void push(ResidentChunk& resident) {
    const Chunk& chunk = resident.chunk;
    const glm::dvec3 gap = chunk.bounds.gap(camera_.pose.position) * camera_.stretch();
    resident.distance = std::max(glm::length(gap), layout_.spacing * 1e-3);
    const double pixel = camera_.pixel_size(resident.distance);

    // Children and stitched neighbours may reach a little past the chunk's own samples.
    const glm::dvec3 margin(0, 0, 2 * (chunk.hidden_error + settings_.error_pixels * pixel));
    const bool visible = resident.distance <= settings_.distance.value_or(HUGE_VAL) &&
                         frustum_.touches({chunk.visible_bounds.min - margin, chunk.visible_bounds.max + margin});

    const double look_down = camera_.orthographic_height ? 1 : gap.z / resident.distance;
    const double facing =
        std::clamp(look_down + kFacingPerSteepness * chunk.steepness * camera_.exaggeration, kLeastFacing, 1.0);
    const double texel = layout_.spacing * layout_.span(chunk.key.level) / kChunkCells * std::sqrt(facing);
    const double urgency =
        std::max(texel / settings_.texel_pixels, chunk.hidden_error * camera_.exaggeration / settings_.error_pixels) /
        pixel;
    result_.heap_.push_back({visible, visible ? urgency : urgency / kUnseenCoarseness, &resident});
    std::push_heap(result_.heap_.begin(), result_.heap_.end());
  }

  /// Replaces the candidate with its children if it should and can, and asks for those that are missing.
  bool refine(const Candidate& candidate) {
    ResidentChunk& parent = *candidate.resident;
    parent.detail = ResidentChunk::Detail::kEnough;
    if (candidate.urgency <= 1 || parent.child_mask == 0) return false;
    std::array<ResidentChunk*, 4> children{};
    const auto exists = [&](int quarter) { return (parent.child_mask >> quarter & 1) != 0; };
    size_t bytes = 0;
    for (int quarter = 0; quarter < 4; ++quarter) {
      if (!exists(quarter)) continue;
      const ResidentChunk* child = children.at(quarter) = cache_.find(parent.chunk.key.child(quarter));
      bytes += child != nullptr ? child->bytes
                                : static_cast<size_t>(static_cast<double>(parent.bytes) * kChildBytesPerParent);
    }
    if (used_bytes_ + bytes > settings_.budget_bytes) {
      parent.detail = ResidentChunk::Detail::kOverBudget;
      result_.limited_ |= candidate.visible;
      return false;
    }
    used_bytes_ += bytes;
    parent.detail = ResidentChunk::Detail::kWaiting;
    bool ready = true;
    for (int quarter = 0; quarter < 4; ++quarter) {
      if (children.at(quarter) != nullptr) {
        children.at(quarter)->last_used = frame_;
      } else if (exists(quarter)) {
        want(parent.chunk.key.child(quarter), candidate.visible);
        ready = false;
      }
    }
    for (ResidentChunk* child : children) {
      if (ready && child != nullptr) push(*child);
    }
    return ready;
  }

  void draw(ResidentChunk& resident) {
    resident.last_drawn = frame_;
    result_.drawn_.push_back(&resident);
    if (resident.paint_generation != paint_generation_) want(resident.chunk.key, true);
  }

  void want(ChunkKey key, bool visible) {
    result_.wanted_.push_back(key);
    result_.complete_ &= !visible;
  }

  Selection& result_;
  const Layout& layout_;
  const Camera& camera_;
  Frustum frustum_;
  const StreamSettings& settings_;
  int paint_generation_;
  uint64_t frame_;
  ChunkCache& cache_;
  size_t used_bytes_ = 0;
};

void Selection::update(const Layout& layout, const Camera& camera, const StreamSettings& settings, int paint_generation,
                       uint64_t frame, ChunkCache& cache) {
  drawn_.clear();
  wanted_.clear();
  complete_ = true;
  limited_ = false;
  Walk(*this, layout, camera, settings, paint_generation, frame, cache).run();
  std::sort(drawn_.begin(), drawn_.end(), [](const ResidentChunk* a, const ResidentChunk* b) {
    const auto order = [](const ResidentChunk* r) {
      return std::tie(r->distance, r->chunk.cells.min.x, r->chunk.cells.min.y);
    };
    return order(a) < order(b);
  });
}

}  // namespace overland
