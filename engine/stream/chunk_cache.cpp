#include "engine/stream/chunk_cache.h"

#include <tuple>
#include <utility>

#include <glm/geometric.hpp>

namespace overland {

ResidentChunk* ChunkCache::find(ChunkKey key) const {
  const auto found = chunks_.find(key);
  return found != chunks_.end() ? found->second : nullptr;
}

ResidentChunk& ChunkCache::take_spare() {
  constexpr size_t kBlockChunks = 256;
  if (spare_.empty()) {
    std::vector<ResidentChunk>& block = blocks_.emplace_back(kBlockChunks);
    for (size_t i = block.size(); i-- > 0;) spare_.push_back(&block[i]);
  }
  ResidentChunk& resident = *spare_.back();
  spare_.pop_back();
  return resident;
}

ResidentChunk& ChunkCache::place(ChunkKey key, size_t bytes) {
  ResidentChunk* parent = find(key.parent());
  ResidentChunk* known = find(key);
  ResidentChunk& resident = known != nullptr ? *known : take_spare();
  chunks_[key] = &resident;
  resident.chunk.key = key;
  resident.parent = parent;
  (parent != nullptr ? parent->children.at(quarter_of(key)) : root_) = &resident;
  bytes_ += bytes - std::exchange(resident.bytes, bytes);
  return resident;
}

void ChunkCache::drop(ResidentChunk& resident) {
  for (ResidentChunk* child : resident.children) {
    if (child != nullptr) drop(*child);
  }
  const ChunkKey key = resident.chunk.key;
  (resident.parent != nullptr ? resident.parent->children.at(quarter_of(key)) : root_) = nullptr;
  bytes_ -= resident.bytes;
  chunks_.erase(key);
  resident.attachment.reset();
  dropped_.push_back(std::exchange(resident, {}));
  spare_.push_back(&resident);
}

void ChunkCache::drop_left_behind(glm::dvec3 eye, uint64_t selection, double fading_since) {
  if (root_ != nullptr) drop_left_behind(*root_, eye, selection, fading_since);
}

void ChunkCache::drop_left_behind(ResidentChunk& resident, glm::dvec3 eye, uint64_t selection, double fading_since) {
  constexpr double kGrowth = 1.5;
  const Box& bounds = resident.chunk.bounds;
  if (resident.last_used != selection && resident.seen_until <= fading_since &&
      glm::length(bounds.gap(eye)) > kGrowth * resident.distance + bounds.max.x - bounds.min.x)
    return drop(resident);
  for (ResidentChunk* child : resident.children) {
    if (child != nullptr) drop_left_behind(*child, eye, selection, fading_since);
  }
}

void ChunkCache::trim(size_t budget, uint64_t selection) {
  if (bytes_ <= budget) return;
  idle_.clear();
  for (const auto& [key, resident] : chunks_) {
    if (resident->last_used != selection) idle_.emplace_back(resident->last_used, key);
  }
  // Children go before their parents.
  std::sort(idle_.begin(), idle_.end(), [](const auto& a, const auto& b) {
    return std::tie(a.first, a.second.level) < std::tie(b.first, b.second.level);
  });
  for (const auto& [last_used, key] : idle_) {
    if (bytes_ <= budget) break;
    if (ResidentChunk* resident = find(key)) drop(*resident);
  }
}

}  // namespace overland
