#include "engine/render/gl/upload_blocks.h"

#include <utility>

namespace overland {
namespace {

constexpr size_t kUploadBlocks = 48;

}  // namespace

UploadBlocks::UploadBlocks(bool is_mapped)
    : mapped_(is_mapped ? gl::map_for_good(buffer_, kUploadBlocks * kBlockBytes, "upload blocks") : nullptr) {
  free_offsets_.reserve(kUploadBlocks);
  for (size_t i = kUploadBlocks; mapped_ != nullptr && i-- > 0;) free_offsets_.push_back(i * kBlockBytes);
}

std::shared_ptr<UploadBlocks::Block> UploadBlocks::try_take() {
  std::unique_lock lock(mutex_);
  if (free_offsets_.empty()) return nullptr;
  const size_t offset = free_offsets_.back();
  free_offsets_.pop_back();
  lock.unlock();
  const auto give_back = [this](const Block* block) {
    const std::unique_ptr<const Block> owned(block);
    const std::lock_guard held(mutex_);
    free_offsets_.push_back(owned->offset);
  };
  return {std::make_unique<Block>(Block{{mapped_ + offset, kBlockBytes}, offset}).release(), give_back};
}

void UploadBlocks::recycle() {
  while (!rounds_.empty() && rounds_.front().fence.is_passed()) rounds_.erase(rounds_.begin());
  if (!retired_.empty()) rounds_.push_back({gl::Fence::now(), std::exchange(retired_, {})});
}

}  // namespace overland
