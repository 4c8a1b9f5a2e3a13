#pragma once

#include <cstring>
#include <vector>

#include "engine/render/gl/upload_ring.h"

namespace overland {

/// Gets bytes into buffers that earlier frames may still be drawing from. A direct write makes some drivers wait for
/// those frames; a copy takes its turn on the GPU. Writes that follow each other in a buffer become one copy.
class Staging {
 public:
  explicit Staging(bool is_mapped) : ring_(is_mapped) {}

  /// Room that the caller fills before its next call. `target` must stay where it is until the flush.
  std::span<std::byte> write(const gl::Buffer& target, size_t offset, size_t bytes);
  /// Before anything that was written is drawn.
  void flush();
  /// For textures and uniforms.
  [[nodiscard]] UploadRing& ring() { return ring_; }

 private:
  struct Copy {
    size_t to;
    size_t count;
  };

  /// All that goes to one buffer. They keep their memory.
  struct Lane {
    const gl::Buffer* target = nullptr;  ///< null while it is free
    std::vector<std::byte> bytes;
    size_t used = 0;
    std::vector<Copy> copies;
  };

  void send(Lane& lane);
  static void write_directly(const Lane& lane);
  void copy_through_ring(Lane& lane);

  UploadRing ring_;
  std::vector<Lane> lanes_;
};

/// A buffer that is filled whole, as often as every frame. It only ever grows.
class StreamBuffer {
 public:
  /// Returns the bytes.
  template <typename Item>
  size_t fill(Staging& staging, std::span<const Item> items) {
    if (items.empty()) return 0;
    reserve(items.size_bytes());
    std::memcpy(staging.write(buffer_, 0, items.size_bytes()).data(), items.data(), items.size_bytes());
    return items.size_bytes();
  }

  /// What it holds may be lost. It keeps its name.
  void reserve(size_t bytes);
  [[nodiscard]] GLuint id() const { return buffer_.id(); }

 private:
  gl::Buffer buffer_;
  size_t capacity_ = 0;
};

}  // namespace overland
