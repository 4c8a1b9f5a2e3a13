#pragma once

#include <memory>
#include <unordered_map>

#include "engine/chunk/stitching.h"

namespace overland {

/// What the renderer keeps for a chunk. It is destroyed with the chunk, on the render thread.
struct ChunkAttachment {
  virtual ~ChunkAttachment() = default;
};

struct ResidentChunk {
  Chunk chunk;
  std::unique_ptr<ChunkAttachment> attachment;
  size_t bytes = 0;        ///< in main and video memory together
  uint8_t child_mask = 0;  ///< bit q is set if quarter q has ground
  int paint_generation = 0;
  uint64_t last_used = 0;   ///< frame number
  uint64_t last_drawn = 0;  ///< frame number

  // The rest is up to date while the chunk is drawn.
  enum class Detail : uint8_t { kEnough, kWaiting, kOverBudget };
  Detail detail = Detail::kEnough;
  bool is_split = false;  ///< its children have taken its place
  double distance = 0;    ///< from the eye to the nearest point of its bounds
  std::optional<Tolerance> meshed_for;
  uint64_t meshed_in = 0;  ///< frame number
  uint64_t tended_in = 0;  ///< the last frame in which its mesh was looked after
  int morph_frames = 0;    ///< from `meshed_in`
  float morph = 0;         ///< the share of the mesh's lifts that applies: from 1 down to 0
  Triangulation triangulation;
  BorrowedVertices borrowed;
  BorrowedVertices next_borrowed;
  std::array<const ResidentChunk*, 4> coarser_neighbours{};  ///< by `Side`; those with a longer stride
  bool mesh_outdated = true;  ///< set when `stitch` would give another mesh; whoever draws it clears it
};

/// The chunks in memory. Render thread only.
class ChunkCache {
 public:
  using Map = std::unordered_map<ChunkKey, ResidentChunk, ChunkKey::Hash>;

  ResidentChunk* find(ChunkKey key);
  /// Replaces any chunk of the same key.
  void insert(ResidentChunk chunk);
  /// Drops the unused chunks that `eye` has moved well away from, so that a long flight needs no more memory than a
  /// short one. Those that only a turn has hidden stay.
  void drop_left_behind(glm::dvec3 eye, uint64_t frame);
  /// Drops the least recently used chunks until `budget` bytes are left, but none that was used in `frame`.
  void trim(size_t budget, uint64_t frame);

  [[nodiscard]] const Map& chunks() const { return chunks_; }
  [[nodiscard]] size_t bytes() const { return bytes_; }

 private:
  Map chunks_;
  size_t bytes_ = 0;
  std::vector<const ResidentChunk*> idle_;
};

}  // namespace overland
