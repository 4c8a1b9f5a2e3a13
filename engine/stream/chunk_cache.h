#pragma once

#include <unordered_map>

#include "engine/stream/resident_chunk.h"

namespace overland {

/// The chunks in memory. Every one but the root has its parent there. Render thread only.
class ChunkCache {
 public:
  using Map = std::unordered_map<ChunkKey, ResidentChunk*, ChunkKey::Hash>;

  explicit ChunkCache(ChunkKey root) : root_key_(root) {}

  [[nodiscard]] ResidentChunk* root() const { return root_; }
  [[nodiscard]] ResidentChunk* find(ChunkKey key) const;
  /// Whether its parent is there.
  [[nodiscard]] bool can_place(ChunkKey key) const { return key == root_key_ || find(key.parent()) != nullptr; }
  /// The chunk of that key, made and linked into the tree if need be.
  ResidentChunk& place(ChunkKey key, size_t bytes);
  /// Drops the unused chunks that `eye` has moved well away from, so that a long flight needs no more memory than a
  /// short one. Those that only a turn has hidden stay, and so do those seen after `fading_since`.
  void drop_left_behind(glm::dvec3 eye, uint64_t selection, double fading_since);
  /// Drops the least recently used chunks until `budget` bytes are left, but none that `selection` used.
  void trim(size_t budget, uint64_t selection);

  void clear() {
    if (root_ != nullptr) drop(*root_);
  }

  /// What is left of the chunks that were dropped, for the caller to take away. Any thread may free them.
  [[nodiscard]] std::vector<ResidentChunk>& dropped() { return dropped_; }
  [[nodiscard]] const Map& chunks() const { return chunks_; }
  [[nodiscard]] size_t bytes() const { return bytes_; }

 private:
  void drop_left_behind(ResidentChunk& resident, glm::dvec3 eye, uint64_t selection, double fading_since);
  ResidentChunk& take_spare();
  /// With all below it.
  void drop(ResidentChunk& resident);

  ChunkKey root_key_;
  ResidentChunk* root_ = nullptr;
  Map chunks_;
  std::vector<std::vector<ResidentChunk>> blocks_;  ///< chunks lie side by side, since every frame visits most of them
  std::vector<ResidentChunk*> spare_;
  std::vector<ResidentChunk> dropped_;
  size_t bytes_ = 0;
  std::vector<std::pair<uint64_t, ChunkKey>> idle_;
};

}  // namespace overland
