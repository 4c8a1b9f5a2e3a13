#pragma once

#include "engine/stream/chunk_cache.h"

namespace overland {

/// Remembers the chunks that finer or coarser ones have just replaced. Drawn over those, ever more faintly, they hide
/// the change (after Giegl and Wimmer, "Unpopping", 2007).
class CrossFade {
 public:
  struct Ghost {
    ChunkKey key;
    int frames_left = 0;
    float opacity = 0;
    const ResidentChunk* resident = nullptr;  ///< valid until the streamer's next update
  };

  /// Once a frame. A fade takes `frames`; 0 ends those under way.
  void update(std::span<ResidentChunk* const> drawn, const ChunkCache& cache, int frames);

  /// The oldest last, so that it lies on top.
  [[nodiscard]] const std::vector<Ghost>& ghosts() const { return ghosts_; }
  [[nodiscard]] bool covers(ChunkKey key) const;

 private:
  std::vector<ChunkKey> drawn_before_;
  std::vector<Ghost> ghosts_;
};

}  // namespace overland
