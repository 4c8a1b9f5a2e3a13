#include "engine/stream/chunk_cache.h"

#include <tuple>

#include <glm/geometric.hpp>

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

void ChunkCache::drop_left_behind(glm::dvec3 eye, uint64_t frame) {
  constexpr double kGrowth = 1.5;
  std::erase_if(chunks_, [&](const Map::value_type& entry) {
    const ResidentChunk& resident = entry.second;
    const Box& bounds = resident.chunk.bounds;
    if (resident.last_used == frame ||
        glm::length(bounds.gap(eye)) <= kGrowth * resident.distance + bounds.max.x - bounds.min.x)
      return false;
    bytes_ -= resident.bytes;
    return true;
  });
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
