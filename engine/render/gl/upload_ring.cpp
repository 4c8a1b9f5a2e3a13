#include "engine/render/gl/upload_ring.h"

#include <algorithm>
#include <utility>

namespace overland {

UploadRing::UploadRing(bool is_mapped)
    : mapped_(is_mapped ? gl::map_for_good(buffer_, kSegments * kMostBytes, "upload ring") : nullptr) {}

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
  fences_.at(segment_) = gl::Fence::now();
  segment_ = segment_ > 0 && fences_[0].is_passed() ? 0 : (segment_ + 1) % kSegments;
  fences_.at(segment_).wait();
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

const void* UploadRing::bind_as_texels() {
  if (mapped_ == nullptr) return plain_.data();
  if (!std::exchange(are_texels_bound_, true)) glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer_.id());
  return gl::at_byte(start_);
}

void UploadRing::unbind_texels() {
  if (std::exchange(are_texels_bound_, false)) glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

}  // namespace overland
