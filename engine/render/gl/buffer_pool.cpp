#include "engine/render/gl/buffer_pool.h"

#include <algorithm>
#include <new>

#include <fmt/core.h>

#include "engine/platform/page.h"

namespace overland {
namespace {

/// Stretches are whole multiples of this, which keeps the list of gaps short.
constexpr size_t kGranule = 4;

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

BufferPool::BufferPool(Staging& staging, size_t item_bytes, size_t first_capacity, size_t most_items,
                       bool holds_indices)
    : staging_(staging),
      item_bytes_(item_bytes),
      capacity_(std::min(first_capacity, most_items)),
      most_items_(most_items),
      holds_indices_(holds_indices),
      gaps_{{0, capacity_}} {
  buffer_ = make_buffer(capacity_);
}

gl::Buffer BufferPool::make_buffer(size_t capacity) const {
  gl::Buffer buffer;
  // In WebGL a buffer is for indices or for other data, by how it is first bound.
  if (platform::kIsPage && holds_indices_) {
    glBindVertexArray(0);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer.id());
  }
  glBindBuffer(GL_COPY_WRITE_BUFFER, buffer.id());
  glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(capacity * item_bytes_), nullptr, GL_STATIC_COPY);
  gl::check_memory("meshes");
  gl::label(GL_BUFFER, buffer.id(), fmt::format("pool of {}-byte items", item_bytes_).c_str());
  return buffer;
}

void BufferPool::on_move(std::function<void()> describe) {
  on_move_ = std::move(describe);
  on_move_();
}

bool BufferPool::has_room_for(size_t count) const {
  const size_t spare = most_items_ - capacity_;
  return rounded(count) <= spare || std::any_of(gaps_.begin(), gaps_.end(), [&](Gap gap) {
           return rounded(count) <= gap.count + (gap.first + gap.count == capacity_ ? spare : 0);
         });
}

BufferPool::Lease BufferPool::allocate(size_t count) {
  constexpr size_t kRoomyItems = 16'384;
  Lease lease;
  if (count == 0) return lease;
  const size_t needed = rounded(count);
  const auto first_with = [&](size_t room) {
    return std::find_if(gaps_.begin(), gaps_.end(), [&](Gap each) { return each.count >= room; });
  };
  auto gap = std::partition_point(gaps_.begin(), gaps_.end(), [&](Gap each) { return each.first < next_; });
  // The last gap is no place to stay, or the pool would be walked through whole while earlier room lies free.
  const bool follows_on = gap != gaps_.end() && gap->first == next_ && gap->count >= needed && gap + 1 != gaps_.end();
  if (!follows_on) gap = first_with(needed + kRoomyItems);
  if (gap == gaps_.end()) gap = first_with(needed);
  if (gap == gaps_.end()) {
    if (!has_room_for(count)) throw std::bad_alloc();
    grow(needed);
    gap = gaps_.end() - 1;
  }
  lease.pool_ = this;
  lease.first_ = static_cast<GLint>(gap->first);
  lease.count_ = static_cast<GLsizei>(count);
  next_ = gap->first + needed;
  *gap = {next_, gap->count - needed};
  if (gap->count == 0) gaps_.erase(gap);
  return lease;
}

std::byte* BufferPool::room_of(const Lease& lease) {
  return staging_.write(buffer_, lease.first_ * item_bytes_, rounded(lease.count_) * item_bytes_).data();
}

/// It doubles, so all copying together is less than its size.
void BufferPool::grow(size_t by_at_least) {
  const size_t larger = std::min(capacity_ + std::max(capacity_, by_at_least), most_items_);
  gl::Buffer moved = make_buffer(larger);
  glBindBuffer(GL_COPY_READ_BUFFER, buffer_.id());
  glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0,
                      static_cast<GLsizeiptr>(capacity_ * item_bytes_));
  buffer_ = std::move(moved);
  release({capacity_, larger - capacity_});
  capacity_ = larger;
  if (on_move_) on_move_();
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
