#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Blocks of a persistently mapped buffer that any thread may take and write, so that the drawing thread only has to
/// name them. It must outlive them.
class UploadBlocks {
 public:
  static constexpr size_t kBlockBytes = size_t{256} << 10;

  /// It goes back to the others when it is destroyed, on any thread.
  struct Block {
    std::span<std::byte> bytes;
    size_t offset;  ///< in the buffer
  };

  /// Unless it `is_mapped`, it has none.
  explicit UploadBlocks(bool is_mapped);

  /// On any thread. Null if none is free.
  [[nodiscard]] std::shared_ptr<Block> try_take();

  [[nodiscard]] GLuint id() const { return buffer_.id(); }
  /// Keeps a block from others until the GPU has done the calls so far.
  void retire(std::shared_ptr<Block> block) { retired_.push_back(std::move(block)); }
  /// After a round of uploads.
  void recycle();

 private:
  struct Round {
    gl::Fence fence;
    std::vector<std::shared_ptr<Block>> blocks;
  };

  gl::Buffer buffer_;
  std::byte* mapped_;
  std::mutex mutex_;  ///< for the next
  std::vector<size_t> free_offsets_;
  std::vector<std::shared_ptr<Block>> retired_;
  std::vector<Round> rounds_;  ///< the oldest first
};

}  // namespace overland
