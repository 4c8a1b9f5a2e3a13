#include "engine/render/gl/buffer_pool.h"

#include <algorithm>
#include <new>

#include <fmt/core.h>

namespace overland {
namespace {

/// Stretches are whole multiples of this, which keeps the list of gaps short.
constexpr size_t kGranule = 64;

size_t rounded(size_t count) { return (count + kGranule - 1) / kGranule * kGranule; }

}  // namespace

BufferPool::Lease& BufferPool::Lease::operator=(Lease&& other) noexcept {
  std::swap(pool_, other.pool_);
  std::swap(first_, other.first_);
  std::swap(count_, other.count_);
  return *this;
}

BufferPool::Lease::~Lease() {
  if (pool_ != nullptr) pool_->release({static_cast<size_t>(first_), rounded(count_)});
}

BufferPool::BufferPool(Staging& staging, size_t item_bytes, size_t first_capacity, size_t most_items)
    : staging_(staging),
      item_bytes_(item_bytes),
      capacity_(std::min(first_capacity, most_items)),
      most_items_(most_items),
      gaps_{{0, capacity_}} {
  glBindBuffer(GL_COPY_WRITE_BUFFER, buffer_.id());
  glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(capacity_ * item_bytes_), nullptr, GL_STATIC_COPY);
  gl::label(GL_BUFFER, buffer_.id(), fmt::format("pool of {}-byte items", item_bytes_).c_str());
}

bool BufferPool::has_room_for(size_t count) const {
  const size_t spare = most_items_ - capacity_;
  return rounded(count) <= spare || std::any_of(gaps_.begin(), gaps_.end(), [&](Gap gap) {
           return rounded(count) <= gap.count + (gap.first + gap.count == capacity_ ? spare : 0);
         });
}

BufferPool::Lease BufferPool::store(const void* items, size_t count) {
  Lease lease;
  if (count == 0) return lease;
  const size_t needed = rounded(count);
  auto gap = std::find_if(gaps_.begin(), gaps_.end(), [&](Gap each) { return each.count >= needed; });
  if (gap == gaps_.end()) {
    if (!has_room_for(count)) throw std::bad_alloc();
    grow(needed);
    gap = gaps_.end() - 1;
  }
  lease.pool_ = this;
  lease.first_ = static_cast<GLint>(gap->first);
  lease.count_ = static_cast<GLsizei>(count);
  *gap = {gap->first + needed, gap->count - needed};
  if (gap->count == 0) gaps_.erase(gap);
  staging_.write(buffer_.id(), lease.first_ * item_bytes_, {static_cast<const std::byte*>(items), count * item_bytes_});
  return lease;
}

void BufferPool::grow(size_t by_at_least) {
  const size_t before =
      std::exchange(capacity_, std::min(capacity_ + std::max(rounded(capacity_ / 2), by_at_least), most_items_));
  const auto kept_bytes = static_cast<GLsizeiptr>(before * item_bytes_);
  const gl::Buffer aside;
  glBindBuffer(GL_COPY_READ_BUFFER, aside.id());
  glBindBuffer(GL_COPY_WRITE_BUFFER, buffer_.id());
  glBufferData(GL_COPY_READ_BUFFER, kept_bytes, nullptr, GL_STREAM_COPY);
  glCopyBufferSubData(GL_COPY_WRITE_BUFFER, GL_COPY_READ_BUFFER, 0, 0, kept_bytes);
  glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(capacity_ * item_bytes_), nullptr, GL_STATIC_COPY);
  glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0, kept_bytes);
  release({before, capacity_ - before});
}

void BufferPool::release(Gap gap) {
  auto next = std::partition_point(gaps_.begin(), gaps_.end(), [&](Gap each) { return each.first < gap.first; });
  if (next != gaps_.end() && gap.first + gap.count == next->first) {
    *next = {gap.first, gap.count + next->count};
  } else {
    next = gaps_.insert(next, gap);
  }
  if (next == gaps_.begin() || next[-1].first + next[-1].count != next->first) return;
  next[-1].count += next->count;
  gaps_.erase(next);
}

}  // namespace overland
