#include "engine/stream/selection.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/stream/lod_metric.h"
#include "engine/support/prefetch.h"

namespace overland {
namespace {

/// A child may carry tiles or layers that its parent lacks.
constexpr double kChildBytesPerParent = 1.5;

/// The part of a `ResidentChunk` that choosing it reads.
constexpr size_t kHotBytes = 384;

}  // namespace

/// One best-first descent of the quadtree.
class Selection::Walk {
 public:
  Walk(Selection& result, const Request& request)
      : result_(result),
        request_(request),
        now_(request.camera, request.layout, request.settings),
        ahead_(request.ahead, request.layout, request.settings),
        is_moving_(request.ahead != request.camera) {}

  void run(ResidentChunk* root) {
    if (root == nullptr) return want(request_.layout.root(), true);
    used_bytes_ = root->bytes;
    root->last_used = result_.number_;
    consider(*root);
    std::vector<Candidate>& heap = result_.heap_;
    while (!heap.empty()) {
      std::pop_heap(heap.begin(), heap.end());
      const Candidate next = heap.back();
      heap.pop_back();
      next.resident->is_split = refine(next);
      if (!next.resident->is_split) {
        keep(*next.resident, next.sight);
      } else if (was_shown(*next.resident)) {
        result_.replaced_.push_back(next.resident->chunk.key);
      }
    }
  }

 private:
  void consider(ResidentChunk& resident) {
    const LodMetric::ScreenSpaceError now = now_(resident.chunk);
    // Nothing more can be asked of a chunk that is in view and cannot be split.
    const LodMetric::ScreenSpaceError soon =
        is_moving_ && (!now.is_visible || resident.child_mask != 0) ? ahead_(resident.chunk) : now;
    const Sight sight = now.is_visible ? kVisible : soon.is_visible ? kUpcoming : kUnseen;
    const double error_ratio = std::max(now.error_ratio, soon.error_ratio);
    resident.distance = now.distance;
    resident.detail = ResidentChunk::Detail::kEnough;
    resident.is_split = false;
    if (error_ratio <= 1 || resident.child_mask == 0) return keep(resident, sight);
    for (const ResidentChunk* child : resident.children) {
      if (child != nullptr) prefetch(child, kHotBytes);
    }
    result_.heap_.push_back({static_cast<float>(error_ratio), sight, now.is_visible && now.error_ratio > 1, &resident});
    std::push_heap(result_.heap_.begin(), result_.heap_.end());
  }

  /// Replaces the candidate with its children if it can, and asks for those that are missing.
  bool refine(const Candidate& candidate) {
    ResidentChunk& parent = *candidate.resident;
    const auto exists = [&](int quarter) { return (parent.child_mask >> quarter & 1) != 0; };
    size_t bytes = 0;
    for (int quarter = 0; quarter < 4; ++quarter) {
      if (!exists(quarter)) continue;
      const ResidentChunk* child = parent.children[quarter];
      bytes += child != nullptr ? child->bytes
                                : static_cast<size_t>(static_cast<double>(parent.bytes) * kChildBytesPerParent);
    }
    if (used_bytes_ + bytes > request_.settings.budget_bytes) {
      parent.detail = ResidentChunk::Detail::kOverBudget;
      result_.limited_ |= candidate.is_overdue;
      return false;
    }
    used_bytes_ += bytes;
    parent.detail = ResidentChunk::Detail::kWaiting;
    bool ready = true;
    for (int quarter = 0; quarter < 4; ++quarter) {
      if (parent.children[quarter] != nullptr) {
        parent.children[quarter]->last_used = result_.number_;
      } else if (exists(quarter)) {
        want(parent.chunk.key.child(quarter), candidate.is_overdue);
        ready = false;
      }
    }
    for (ResidentChunk* child : parent.children) {
      if (ready && child != nullptr) consider(*child);
    }
    return ready;
  }

  void keep(ResidentChunk& resident, Sight sight) {
    result_.leaves_.push_back(&resident);
    if (sight == kUpcoming) result_.upcoming_.push_back(&resident);
    if (sight != kVisible) return;
    prefetch(&resident.shape, sizeof resident.shape + sizeof resident.seam_bounds + sizeof resident.min_heights);
    if (!was_shown(resident)) replace_descendants(resident);
    if (resident.last_drawn == result_.shown_) resident.last_shown = result_.shown_;
    resident.last_drawn = result_.number_;
    result_.drawn_.push_back(&resident);
    if (resident.paint_generation != request_.paint_generation) want(resident.chunk.key, true);
  }

  [[nodiscard]] bool was_shown(const ResidentChunk& resident) const {
    return resident.last_drawn == result_.shown_ || resident.last_shown == result_.shown_;
  }

  void replace_descendants(const ResidentChunk& resident) {
    for (const ResidentChunk* child : resident.children) {
      if (child == nullptr || child->last_used < result_.shown_) continue;
      was_shown(*child) ? result_.replaced_.push_back(child->chunk.key) : replace_descendants(*child);
    }
  }

  void want(ChunkKey key, bool is_overdue) {
    result_.wanted_.push_back(key);
    result_.complete_ &= !is_overdue;
  }

  Selection& result_;
  const Request& request_;
  LodMetric now_;
  LodMetric ahead_;
  bool is_moving_;
  size_t used_bytes_ = 0;
};

void Selection::update(const Request& request, ResidentChunk* root) {
  ++number_;
  drawn_.clear();
  upcoming_.clear();
  leaves_.clear();
  wanted_.clear();
  replaced_.clear();
  complete_ = true;
  limited_ = false;
  Walk(*this, request).run(root);
  std::sort(drawn_.begin(), drawn_.end(), [](const ResidentChunk* a, const ResidentChunk* b) {
    const auto order = [](const ResidentChunk* r) {
      return std::tie(r->distance, r->chunk.cells.min.x, r->chunk.cells.min.y);
    };
    return order(a) < order(b);
  });
}

}  // namespace overland
