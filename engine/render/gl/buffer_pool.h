#pragma once

#include <cstring>
#include <functional>
#include <vector>

#include "engine/render/gl/staging.h"

namespace overland {

/// One buffer that many chunks keep their items in, so that one call can draw them all. Items that are stored one
/// after the other mostly lie so too (next fit), and travel as one copy.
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

  BufferPool(Staging& staging, size_t item_bytes, size_t first_capacity, size_t most_items = INT32_MAX,
             bool holds_indices = false);
  BufferPool(const BufferPool&) = delete;
  BufferPool& operator=(const BufferPool&) = delete;

  [[nodiscard]] bool has_room_for(size_t count) const;
  [[nodiscard]] bool is_unused() const { return gaps_.size() == 1 && gaps_[0].count == capacity_; }
  template <typename Item>
  Lease store(std::span<const Item> items) {
    return store(items, [](const Item& item) { return item; });
  }
  /// Stores what `convert` makes of each.
  template <typename Item, typename Convert>
  Lease store(std::span<const Item> items, const Convert& convert) {
    Lease lease = allocate(items.size());
    std::byte* out = items.empty() ? nullptr : room_of(lease);
    for (const Item& item : items) {
      const Item converted = convert(item);
      std::memcpy(out, &converted, sizeof(Item));
      out += sizeof(Item);
    }
    return lease;
  }
  /// A pool that grows moves to another buffer, and `describe` then points vertex arrays at it. It is called now too.
  void on_move(std::function<void()> describe);
  [[nodiscard]] GLuint id() const { return buffer_.id(); }

 private:
  struct Gap {
    size_t first;
    size_t count;
  };

  Lease allocate(size_t count);
  std::byte* room_of(const Lease& lease);
  [[nodiscard]] gl::Buffer make_buffer(size_t capacity) const;
  void grow(size_t by_at_least);
  void release(Gap gap);

  Staging& staging_;
  gl::Buffer buffer_;
  size_t item_bytes_;
  size_t capacity_;
  size_t most_items_;
  bool holds_indices_;
  size_t next_ = 0;  ///< just after the last lease
  std::function<void()> on_move_;
  std::vector<Gap> gaps_;  ///< in order, and never touching
};

class IndexPool : public BufferPool {
 public:
  IndexPool(Staging& staging, size_t index_bytes, size_t first_capacity)
      : BufferPool(staging, index_bytes, first_capacity, INT32_MAX, true) {}
};

}  // namespace overland
