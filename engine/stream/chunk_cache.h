#pragma once

#include <unordered_map>

#include "engine/stream/resident_chunk.h"

namespace overland {

/// The chunks in memory. Every one but the root has its parent there. Render thread only.
class ChunkCache {
 public:
  using Map = std::unordered_map<ChunkKey, ResidentChunk, ChunkKey::Hash>;

  explicit ChunkCache(ChunkKey root) : root_key_(root) {}

  [[nodiscard]] ResidentChunk* root() const { return root_; }
  ResidentChunk* find(ChunkKey key);
  /// The chunk of that key, made and linked into the tree if need be; null if its parent has gone.
  ResidentChunk* place(ChunkKey key, size_t bytes);
  /// Drops the unused chunks that `eye` has moved well away from, so that a long flight needs no more memory than a
  /// short one. Those that only a turn has hidden stay.
  void drop_left_behind(glm::dvec3 eye, uint64_t selection);
  /// Drops the least recently used chunks until `budget` bytes are left, but none that `selection` used.
  void trim(size_t budget, uint64_t selection);

  [[nodiscard]] const Map& chunks() const { return chunks_; }
  [[nodiscard]] size_t bytes() const { return bytes_; }

 private:
  void drop_left_behind(ResidentChunk& resident, glm::dvec3 eye, uint64_t selection);
  /// With all below it.
  void drop(ResidentChunk& resident);

  ChunkKey root_key_;
  ResidentChunk* root_ = nullptr;
  Map chunks_;
  size_t bytes_ = 0;
  std::vector<std::pair<uint64_t, ChunkKey>> idle_;
};

}  // namespace overland
