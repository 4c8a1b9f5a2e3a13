#include "engine/render/gl/staging.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "engine/platform/page.h"

namespace overland {

std::span<std::byte> Staging::write(const gl::Buffer& target, size_t offset, size_t bytes) {
  const auto lane_to = [&](const gl::Buffer* wanted) {
    return std::find_if(lanes_.begin(), lanes_.end(), [&](const Lane& each) { return each.target == wanted; });
  };
  auto lane = lane_to(&target);
  if (lane == lanes_.end()) lane = lane_to(nullptr);
  if (lane == lanes_.end()) lane = lanes_.emplace(lane);
  if (lane->used + bytes > UploadRing::kMostBytes && lane->used > 0) send(*lane);
  lane->target = &target;
  if (!lane->copies.empty() && lane->copies.back().to + lane->copies.back().count == offset) {
    lane->copies.back().count += bytes;
  } else {
    lane->copies.push_back({offset, bytes});
  }
  lane->used += bytes;
  lane->bytes.resize(std::max(lane->bytes.size(), lane->used));
  return {lane->bytes.data() + lane->used - bytes, bytes};
}

void Staging::flush() {
  for (Lane& lane : lanes_) {
    if (lane.target != nullptr) send(lane);
  }
}

void Staging::send(Lane& lane) {
  glBindBuffer(GL_COPY_WRITE_BUFFER, lane.target->id());
  platform::kIsPage ? write_directly(lane) : copy_through_ring(lane);
  lane.target = nullptr;
  lane.used = 0;
  lane.copies.clear();
}

/// A browser queues all writes anyway, and copies nothing from other data into indices.
void Staging::write_directly(const Lane& lane) {
  const std::byte* next = lane.bytes.data();
  for (const Copy& copy : lane.copies) {
    glBufferSubData(GL_COPY_WRITE_BUFFER, static_cast<GLintptr>(copy.to), static_cast<GLsizeiptr>(copy.count), next);
    next += copy.count;
  }
}

void Staging::copy_through_ring(Lane& lane) {
  auto copy = lane.copies.begin();
  for (size_t sent = 0; sent < lane.used;) {
    const std::span<std::byte> piece = ring_.take(std::min(lane.used - sent, UploadRing::kMostBytes));
    std::memcpy(piece.data(), lane.bytes.data() + sent, piece.size());
    const GLintptr start = ring_.bind_for_copying();
    for (size_t done = 0; done < piece.size();) {
      const size_t count = std::min(copy->count, piece.size() - done);
      glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, start + static_cast<GLintptr>(done),
                          static_cast<GLintptr>(copy->to), static_cast<GLsizeiptr>(count));
      *copy = {copy->to + count, copy->count - count};
      if (copy->count == 0) ++copy;
      done += count;
    }
    sent += piece.size();
  }
}

void StreamBuffer::reserve(size_t bytes) {
  if (bytes <= capacity_) return;
  capacity_ = 0;
  glBindBuffer(GL_COPY_WRITE_BUFFER, buffer_.id());
  glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(std::bit_ceil(bytes)), nullptr, GL_STATIC_COPY);
  gl::check_memory("lists of what to draw");
  capacity_ = std::bit_ceil(bytes);
}

}  // namespace overland
