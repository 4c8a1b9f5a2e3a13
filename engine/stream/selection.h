#pragma once

#include "engine/stream/camera.h"
#include "engine/stream/chunk_cache.h"
#include "engine/stream/stream_settings.h"

namespace overland {

/// Chooses, from what is in memory, the chunks to draw, and says which to build next. A parent is drawn until all its
/// children are there, so the chosen chunks always cover the visible ground exactly once. Refinement goes by urgency,
/// so a tight budget costs detail evenly.
class Selection {
 public:
  void update(const Layout& layout, const Camera& camera, const StreamSettings& settings, int paint_generation,
              uint64_t frame, ChunkCache& cache);

  /// Nearest first.
  [[nodiscard]] const std::vector<ResidentChunk*>& drawn() const { return drawn_; }
  /// Most urgent first: what is visible, then what a turn of the camera would show.
  [[nodiscard]] const std::vector<ChunkKey>& wanted() const { return wanted_; }
  /// Whether nothing that is wanted would change the picture.
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// Whether the budget held back visible detail.
  [[nodiscard]] bool is_limited() const { return limited_; }

 private:
  struct Candidate {
    bool visible;
    double urgency;  ///< above 1 the chunk is too coarse
    ResidentChunk* resident;

    bool operator<(const Candidate& other) const {
      return visible != other.visible ? other.visible : urgency < other.urgency;
    }
  };
  class Walk;

  std::vector<Candidate> heap_;
  std::vector<ResidentChunk*> drawn_;
  std::vector<ChunkKey> wanted_;
  bool complete_ = false;
  bool limited_ = false;
};

}  // namespace overland
