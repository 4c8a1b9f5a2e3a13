#include "engine/render/gl/staging.h"

namespace overland {
namespace {

constexpr size_t kMostGatheredBytes = size_t{96} << 10;
constexpr size_t kAlignment = 16;

}  // namespace

void Staging::write(GLuint target, size_t offset, std::span<const std::byte> bytes) {
  if (gathered_.size() + bytes.size() > kMostGatheredBytes) flush();
  copies_.push_back({target, gathered_.size(), offset, bytes.size()});
  if (bytes.size() > kMostGatheredBytes) return send(bytes);
  gathered_.insert(gathered_.end(), bytes.begin(), bytes.end());
  gathered_.resize((gathered_.size() + kAlignment - 1) / kAlignment * kAlignment);
}

void Staging::flush() {
  if (!copies_.empty()) send(gathered_);
  gathered_.clear();
}

void Staging::send(std::span<const std::byte> bytes) {
  gl::fill(GL_COPY_READ_BUFFER, buffer_, bytes);
  GLuint bound = 0;
  for (const Copy& copy : copies_) {
    if (std::exchange(bound, copy.target) != copy.target) glBindBuffer(GL_COPY_WRITE_BUFFER, copy.target);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, static_cast<GLintptr>(copy.from),
                        static_cast<GLintptr>(copy.to), static_cast<GLsizeiptr>(copy.count));
  }
  copies_.clear();
}

}  // namespace overland
