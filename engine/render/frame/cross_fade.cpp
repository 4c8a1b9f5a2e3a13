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
    std::erase_if(fading_, [&](const FadingChunk& chunk) { return chunk.key == key; });
    fading_.push_back({key});
  }
  for (FadingChunk& chunk : fading_) {
    chunk.resident = cache.find(chunk.key);
    chunk.opacity -= share;
  }
  std::erase_if(fading_, [&](const FadingChunk& chunk) {
    return chunk.resident == nullptr || chunk.resident->last_drawn == selection.number() || chunk.opacity <= kFaintest;
  });
}

bool CrossFade::covers(ChunkKey key) const {
  return std::any_of(fading_.begin(), fading_.end(), [&](const FadingChunk& chunk) { return overlap(chunk.key, key); });
}

}  // namespace overland
