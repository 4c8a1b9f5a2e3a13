#include "engine/render/frame/cross_fade.h"

#include <algorithm>

namespace overland {
namespace {

constexpr float kFaintest = 0.01F;

bool overlap(ChunkKey a, ChunkKey b) {
  if (a.level > b.level) std::swap(a, b);
  return a.x >> (b.level - a.level) == b.x && a.y >> (b.level - a.level) == b.y;
}

}  // namespace

void CrossFade::update(const Selection& selection, const ChunkCache& cache, float share) {
  for (const ChunkKey key : selection.replaced()) {
    std::erase_if(ghosts_, [&](const Ghost& ghost) { return ghost.key == key; });
    ghosts_.push_back({key});
  }
  for (Ghost& ghost : ghosts_) {
    ghost.resident = cache.find(ghost.key);
    ghost.opacity -= share;
  }
  std::erase_if(ghosts_, [&](const Ghost& ghost) {
    return ghost.resident == nullptr || ghost.resident->last_drawn == selection.number() || ghost.opacity <= kFaintest;
  });
}

bool CrossFade::covers(ChunkKey key) const {
  return std::any_of(ghosts_.begin(), ghosts_.end(), [&](const Ghost& ghost) { return overlap(ghost.key, key); });
}

}  // namespace overland
