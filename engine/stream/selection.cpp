#include "engine/stream/selection.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/stream/lod_metric.h"
#include "engine/support/prefetch.h"

namespace overland {
namespace {

/// The part of a `ResidentChunk` that choosing it reads.
constexpr size_t kHotBytes = 384;

bool is_too_coarse(const LodMetric::ScreenSpaceError& error) { return error.is_visible && error.error_ratio > 1; }

bool is_passed_through(const ResidentChunk& resident) {
  return resident.is_sketch() && resident.detail == ResidentChunk::Detail::kWaiting;
}

bool lacks(const ResidentChunk& parent, int quarter) {
  return (parent.child_mask >> quarter & 1) != 0 && parent.children[quarter] == nullptr;
}

/// A child may carry tiles or layers that its parent lacks.
size_t bytes_of_child(const ResidentChunk& parent) {
  return (parent.is_sketch() ? 16 : 1) * (parent.bytes + parent.bytes / 2);
}

/// What an ancestor's samples say of a chunk that has not been built. It errs towards level ground, which needs less.
ChunkOutline guess_outline(ChunkKey key, const Chunk& ancestor, const Layout& layout) {
  constexpr int kProbes = 5;  // along a side
  ChunkOutline guess{.key = key, .grid = {}, .cells = layout.cells_of(key), .bounds = {}, .visible_bounds = {}};
  glm::vec2 heights(HUGE_VALF, -HUGE_VALF);
  for (int i = 0; i < kProbes * kProbes; ++i) {
    const glm::ivec2 cell =
        guess.cells.min + (guess.cells.max - guess.cells.min) * glm::ivec2(i % kProbes, i / kProbes) / (kProbes - 1);
    const glm::ivec2 sample = (cell - ancestor.grid.first) / ancestor.grid.stride;
    const float height = ancestor.heights(sample.x, sample.y);
    heights = {std::min(heights.x, height), std::max(heights.y, height)};
  }
  guess.visible_bounds =
      guess.bounds = {{layout.to_world(guess.cells.min), heights.x}, {layout.to_world(guess.cells.max), heights.y}};
  guess.visible_bounds.min.z -= 2 * ancestor.hidden_error;
  guess.visible_bounds.max.z += 2 * ancestor.hidden_error;
  guess.steepness = ancestor.steepness;
  return guess;
}

}  // namespace

/// One best-first descent of the quadtree.
class Selection::Walk {
 public:
  Walk(Selection& result, const Request& request)
      : result_(result),
        request_(request),
        first_({request.camera}, request.layout, request.settings),
        now_(request.outlook, request.layout, request.settings),
        ahead_(request.ahead, request.layout, request.settings),
        is_moving_(request.ahead.camera != request.outlook.camera) {}

  void run(ResidentChunk* root) {
    if (root == nullptr) return want(request_.layout.root(), kOverdue);
    used_bytes_ = root->bytes;
    root->last_used = result_.number_;
    consider(*root);
    std::vector<Candidate>& heap = result_.heap_;
    while (!heap.empty()) {
      if (heap.front().sight == kUnseen) want_guesses();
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
    want_guesses();
    for (const ResidentChunk* sketch : result_.sketches_) {
      if ((sketch->last_drawn != result_.number_ || is_passed_through(*sketch)) &&
          (result_.complete_ || request_.is_thorough))
        want(sketch->chunk.key, request_.is_thorough ? kOverdue : kEarly);
    }
    for (const ChunkKey key : result_.unhurried_) want(key, kEarly);
  }

 private:
  enum Urgency : uint8_t { kEarly, kDue, kOverdue };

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
    if (resident.is_sketch()) result_.sketches_.push_back(&resident);
    if (error_ratio <= 1 || resident.child_mask == 0) return keep(resident, sight);
    for (const ResidentChunk* child : resident.children) {
      if (child != nullptr) prefetch(child, kHotBytes);
    }
    result_.heap_.push_back({static_cast<float>(error_ratio), sight, is_too_coarse(now), &resident});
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
      bytes += child != nullptr ? child->bytes : bytes_of_child(parent);
    }
    if (used_bytes_ + bytes > request_.settings.budget_bytes) {
      parent.detail = ResidentChunk::Detail::kOverBudget;
      result_.limited_ |= candidate.is_due;
      return false;
    }
    used_bytes_ += bytes;
    parent.detail = ResidentChunk::Detail::kWaiting;
    parent.asked_for = 0;
    bool ready = true;
    for (int quarter = 0; quarter < 4; ++quarter) {
      if (parent.children[quarter] != nullptr) parent.children[quarter]->last_used = result_.number_;
      if (lacks(parent, quarter)) ready &= ask_for_child(candidate, quarter);
      // Were a missing sibling to come into view, the parent would stand in for all below it. So that is one level.
      if (parent.parent == nullptr || !lacks(*parent.parent, quarter)) continue;
      const Urgency urgency = urgency_of(candidate);
      want_child(*parent.parent, quarter, urgency, urgency == kOverdue && !request_.is_thorough);
      ready = false;
    }
    for (ResidentChunk* child : parent.children) {
      if (ready && child != nullptr) consider(*child);
    }
    return ready;
  }

  [[nodiscard]] Urgency urgency_of(const Candidate& candidate) const {
    return !candidate.is_due ? kEarly : is_too_coarse(first_(candidate.resident->chunk)) ? kOverdue : kDue;
  }

  /// Returns whether the others can be drawn without it.
  bool ask_for_child(const Candidate& candidate, int quarter) {
    constexpr double kOverhang = 0.05;  // of its width, by which props may reach over its edge
    constexpr double kLooksAhead = 8;
    ResidentChunk& parent = *candidate.resident;
    const ChunkKey key = parent.chunk.key.child(quarter);
    const CellRect cells = request_.layout.cells_of(key);
    const double width = request_.layout.spacing * request_.layout.span(key.level);
    ChunkOutline guess = parent.chunk;
    guess.bounds = guess.visible_bounds = {
        {request_.layout.to_world(cells.min) - kOverhang * width, parent.chunk.visible_bounds.min.z},
        {request_.layout.to_world(cells.max) + kOverhang * width, parent.chunk.visible_bounds.max.z}};
    // The eye may be down in a valley that the parent's samples miss.
    const glm::dvec3 eye = request_.camera.pose.position;
    const bool may_hold_eye = glm::dvec2(guess.bounds.gap(eye)) == glm::dvec2(0) && eye.z < guess.bounds.min.z;
    const bool is_needed = request_.is_thorough || candidate.sight == kUnseen || may_hold_eye || now_(guess).is_visible;
    if (is_needed || ahead_(guess).is_visible) {
      const Urgency most = request_.is_thorough || first_(guess).is_visible ? kOverdue : is_needed ? kDue : kEarly;
      want_child(parent, quarter, std::min(urgency_of(candidate), most));
      if (candidate.sight != kUnseen && (candidate.error_ratio > 2 || parent.is_sketch()))
        result_.guesses_.push_back({key, &parent, result_.wanted_.size() - 1});
    } else if (kLooksAhead * glm::distance(request_.ahead.camera.pose.position, request_.camera.pose.position) <
               width) {
      // It is ready for a turn, unless the camera will have left it behind by then.
      result_.unhurried_.push_back(key);
    }
    return !is_needed;
  }

  void want_child(ResidentChunk& parent, int quarter, Urgency urgency, bool is_in_passing = false) {
    const ChunkKey key = parent.chunk.key.child(quarter);
    if ((parent.asked_for >> quarter & 1) != 0) return note(urgency);
    parent.asked_for |= static_cast<uint8_t>(1 << quarter);
    std::erase(result_.unhurried_, key);
    want(key, urgency);
    result_.wanted_.back().is_in_passing = is_in_passing;
  }

  /// Asks for the descendants of missing chunks that will be needed too, level by level. Otherwise each level would
  /// cost a frame or more.
  void want_guesses() {
    constexpr double kSurelySplit = 1.03;  // an error ratio
    std::vector<Guess>& guesses = result_.guesses_;
    std::vector<Wish>& wanted = result_.wanted_;
    for (size_t i = 0; i < guesses.size(); ++i) {
      auto [key, ancestor, wish] = guesses[i];
      const ChunkOutline guess = guess_outline(key, *ancestor->samples, request_.layout);
      const LodMetric::ScreenSpaceError now = now_(guess);
      const LodMetric::ScreenSpaceError soon = ahead_(guess);
      const bool is_seen = now.is_visible || soon.is_visible;
      if (wish == SIZE_MAX) {
        if (!is_seen && key.level == 0 && !request_.is_thorough) continue;
        wish = wanted.size();
        wanted.push_back({key});
      }
      const size_t bytes = 4 * bytes_of_child(*ancestor);
      const bool splits =
          (is_too_coarse(now) || is_too_coarse(soon)) && used_bytes_ + bytes <= request_.settings.budget_bytes;
      wanted[wish].is_in_passing = !request_.is_thorough && !result_.complete_ && key.level > 0 &&
                                   (!is_seen || (splits && now.error_ratio > kSurelySplit));
      if (!splits) continue;
      used_bytes_ += bytes;
      for (int quarter = 0; quarter < 4; ++quarter) {
        const CellRect cells = request_.layout.cells_of(key.child(quarter));
        if (cells.min.x < cells.max.x && cells.min.y < cells.max.y)
          guesses.push_back({key.child(quarter), ancestor, SIZE_MAX});
      }
    }
    guesses.clear();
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
    if (resident.paint_generation != request_.paint_generation && !is_passed_through(resident))
      want(resident.chunk.key, kOverdue);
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

  void want(ChunkKey key, Urgency urgency) {
    result_.wanted_.push_back({key});
    note(urgency);
  }

  void note(Urgency urgency) {
    result_.lasting_ &= urgency < kDue;
    result_.complete_ &= urgency < kOverdue;
  }

  Selection& result_;
  const Request& request_;
  LodMetric first_;
  LodMetric now_;  ///< for all of the outlook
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
  unhurried_.clear();
  sketches_.clear();
  complete_ = lasting_ = true;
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
