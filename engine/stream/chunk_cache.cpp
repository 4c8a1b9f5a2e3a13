#include "engine/stream/chunk_cache.h"

#include <tuple>

namespace overland {

ResidentChunk* ChunkCache::find(ChunkKey key) {
  const auto found = chunks_.find(key);
  return found != chunks_.end() ? &found->second : nullptr;
}

void ChunkCache::insert(ResidentChunk chunk) {
  ResidentChunk& slot = chunks_[chunk.chunk.key];
  bytes_ += chunk.bytes - slot.bytes;
  slot = std::move(chunk);
}

void ChunkCache::trim(size_t budget, uint64_t frame) {
  if (bytes_ <= budget) return;
  idle_.clear();
  for (const auto& [key, resident] : chunks_) {
    if (resident.last_used != frame) idle_.push_back(&resident);
  }
  // Children go before their parents, without which they could not be drawn.
  std::sort(idle_.begin(), idle_.end(), [](const ResidentChunk* a, const ResidentChunk* b) {
    return std::tie(a->last_used, a->chunk.key.level) < std::tie(b->last_used, b->chunk.key.level);
  });
  for (const ResidentChunk* resident : idle_) {
    if (bytes_ <= budget) break;
    bytes_ -= resident->bytes;
    chunks_.erase(ChunkKey(resident->chunk.key));
  }
}

}  // namespace overland
