#pragma once

#include "engine/stream/chunk_cache.h"
#include "engine/stream/selection.h"

namespace overland {

/// LOD blending. It remembers the chunks that finer or coarser ones have just replaced. Drawn over those, ever more
/// faintly, they hide the change (after Giegl and Wimmer, "Unpopping", 2007).
class CrossFade {
 public:
  struct FadingChunk {
    ChunkKey key;
    float opacity = 1;
    const ResidentChunk* resident = nullptr;  ///< valid until the streamer's next plan
  };

  /// For a frame with a new plan, in which `share` of a fade has passed; 1 ends those under way.
  void update(const Selection& selection, const ChunkCache& cache, float share);
  /// For the other frames.
  void advance(float share) {
    for (FadingChunk& chunk : fading_) chunk.opacity -= share;
  }

  [[nodiscard]] const std::vector<FadingChunk>& fading() const { return fading_; }
  [[nodiscard]] bool covers(ChunkKey key) const;

 private:
  std::vector<FadingChunk> fading_;
};

}  // namespace overland
