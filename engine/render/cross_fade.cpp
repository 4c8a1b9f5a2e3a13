#include "engine/render/cross_fade.h"

namespace overland {
namespace {

bool overlap(ChunkKey a, ChunkKey b) {
  if (a.level > b.level) std::swap(a, b);
  return a.x >> (b.level - a.level) == b.x && a.y >> (b.level - a.level) == b.y;
}

}  // namespace

void CrossFade::update(std::span<ResidentChunk* const> drawn, const ChunkCache& cache, int frames) {
  const auto any_drawn = [&](const auto& matches) {
    return std::any_of(drawn.begin(), drawn.end(), [&](const ResidentChunk* each) { return matches(each->chunk.key); });
  };
  for (const ChunkKey key : drawn_before_) {
    // One that is still drawn, or has only left the view, needs no fade.
    const auto found = cache.chunks().find(key);
    if (found == cache.chunks().end() || drawn.empty() || found->second.last_drawn == drawn[0]->last_drawn) continue;
    if (any_drawn([&](ChunkKey other) { return overlap(key, other); })) ghosts_.insert(ghosts_.begin(), {key, frames});
  }
  for (Ghost& ghost : ghosts_) {
    const auto found = cache.chunks().find(ghost.key);
    ghost.resident = found != cache.chunks().end() ? &found->second : nullptr;
    ghost.frames_left = std::min(ghost.frames_left, frames) - 1;
    ghost.opacity = static_cast<float>(ghost.frames_left) / static_cast<float>(std::max(frames, 1));
  }
  std::erase_if(ghosts_, [](const Ghost& ghost) { return ghost.resident == nullptr || ghost.frames_left <= 0; });
  drawn_before_.clear();
  for (const ResidentChunk* resident : drawn) drawn_before_.push_back(resident->chunk.key);
}

bool CrossFade::covers(ChunkKey key) const {
  return std::any_of(ghosts_.begin(), ghosts_.end(), [&](const Ghost& ghost) { return overlap(ghost.key, key); });
}

}  // namespace overland
