#pragma once

#include <vector>

#include "engine/render/gl/staging.h"

namespace overland {

/// One buffer that many chunks keep their items in, so that one call can draw them all. It grows under the same name,
/// so vertex arrays and buffer textures that refer to it stay valid.
class BufferPool {
 public:
  /// A stretch of the pool, which it gives back when it goes. The pool must outlive it.
  class Lease {
   public:
    Lease() = default;
    Lease(Lease&& other) noexcept { *this = std::move(other); }
    Lease& operator=(Lease&& other) noexcept;
    ~Lease();

    /// Both count items.
    [[nodiscard]] GLint first() const { return first_; }
    [[nodiscard]] GLsizei count() const { return count_; }

   private:
    friend class BufferPool;
    BufferPool* pool_ = nullptr;
    GLint first_ = 0;
    GLsizei count_ = 0;
  };

  BufferPool(Staging& staging, size_t item_bytes, size_t first_capacity, size_t most_items = INT32_MAX);
  BufferPool(const BufferPool&) = delete;
  BufferPool& operator=(const BufferPool&) = delete;

  [[nodiscard]] bool has_room_for(size_t count) const;
  [[nodiscard]] bool is_unused() const { return gaps_.size() == 1 && gaps_[0].count == capacity_; }
  template <typename Item>
  Lease store(std::span<const Item> items) {
    return store(items.data(), items.size());
  }
  [[nodiscard]] GLuint id() const { return buffer_.id(); }

 private:
  struct Gap {
    size_t first;
    size_t count;
  };

  Lease store(const void* items, size_t count);
  void grow(size_t by_at_least);
  void release(Gap gap);

  Staging& staging_;
  gl::Buffer buffer_;
  size_t item_bytes_;
  size_t capacity_;
  size_t most_items_;
  std::vector<Gap> gaps_;  ///< in order, and never touching
};

}  // namespace overland
