#include "engine/render/gl/upload_ring.h"

#include <algorithm>
#include <utility>

#include "engine/render/gl/caps.h"

namespace overland {

UploadRing::UploadRing(bool is_mapped) {
  if (!is_mapped || !gl::caps().buffer_storage) return;
  constexpr GLbitfield kAccess = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
  glBindBuffer(GL_COPY_READ_BUFFER, buffer_.id());
  glBufferStorage(GL_COPY_READ_BUFFER, kSegments * kMostBytes, nullptr, kAccess | GL_CLIENT_STORAGE_BIT);
  gl::check_memory("uploads");
  gl::label(GL_BUFFER, buffer_.id(), "upload ring");
  mapped_ = static_cast<std::byte*>(glMapBufferRange(GL_COPY_READ_BUFFER, 0, kSegments * kMostBytes, kAccess));
  if (mapped_ == nullptr) buffer_ = {};
}

UploadRing::~UploadRing() {
  for (GLsync fence : fences_) glDeleteSync(fence);
}

std::span<std::byte> UploadRing::take(size_t bytes) {
  constexpr size_t kAlignment = 256;  // the most that a driver asks of uniforms
  if (mapped_ == nullptr) {
    plain_.resize(std::max(plain_.size(), size_ = bytes));
    return {plain_.data(), bytes};
  }
  start_ += (std::exchange(size_, bytes) + kAlignment - 1) / kAlignment * kAlignment;
  if (start_ + bytes > (segment_ + 1) * kMostBytes) enter_next_segment();
  return {mapped_ + start_, bytes};
}

/// It goes back to the start as soon as the GPU is done there, so that a steady flight stays in the processor's cache.
void UploadRing::enter_next_segment() {
  constexpr GLuint64 kSecond = 1'000'000'000;
  const auto is_free = [&](size_t segment, GLuint64 nanoseconds) {
    GLsync& fence = fences_.at(segment);
    if (fence == nullptr) return true;
    if (glClientWaitSync(fence, nanoseconds > 0 ? GL_SYNC_FLUSH_COMMANDS_BIT : 0, nanoseconds) == GL_TIMEOUT_EXPIRED)
      return false;
    glDeleteSync(std::exchange(fence, nullptr));
    return true;
  };
  fences_.at(segment_) = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  segment_ = segment_ > 0 && is_free(0, 0) ? 0 : (segment_ + 1) % kSegments;
  while (!is_free(segment_, kSecond)) continue;
  start_ = segment_ * kMostBytes;
}

GLintptr UploadRing::bind_for_copying() {
  if (mapped_ == nullptr) {
    gl::fill<std::byte>(GL_COPY_READ_BUFFER, buffer_, {plain_.data(), size_});
  } else {
    glBindBuffer(GL_COPY_READ_BUFFER, buffer_.id());
  }
  return static_cast<GLintptr>(start_);
}

void UploadRing::bind_as_uniforms(GLuint binding) {
  if (mapped_ == nullptr) gl::fill<std::byte>(GL_UNIFORM_BUFFER, plain_uniforms_, {plain_.data(), size_});
  glBindBufferRange(GL_UNIFORM_BUFFER, binding, (mapped_ != nullptr ? buffer_ : plain_uniforms_).id(),
                    static_cast<GLintptr>(start_), static_cast<GLsizeiptr>(size_));
}

const void* UploadRing::bind_as_texels(size_t offset) {
  if (mapped_ == nullptr) return plain_.data() + offset;
  if (!std::exchange(are_texels_bound_, true)) glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer_.id());
  return gl::at_byte(start_ + offset);
}

void UploadRing::unbind_texels() {
  if (std::exchange(are_texels_bound_, false)) glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

}  // namespace overland
