#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Where bytes wait for the GPU: a persistently mapped ring buffer, whose segments are guarded by fences. Writing to it
/// takes no call and allocates nothing. The plain way, for OpenGL 3.3, is a new store for each piece.
class UploadRing {
 public:
  static constexpr size_t kMostBytes = size_t{1} << 20;  ///< of a piece

  explicit UploadRing(bool is_mapped);

  /// Room for the next piece, which is only to be written. All calls that read a piece must come before the next.
  std::span<std::byte> take(size_t bytes);

  /// These hand the piece over once it is written. The first returns its offset in what it binds to
  /// `GL_COPY_READ_BUFFER`.
  GLintptr bind_for_copying();
  void bind_as_uniforms(GLuint binding);
  /// Returns what `glTexSubImage` is to be given for it.
  const void* bind_as_texels();
  /// Before a texture is filled from main memory.
  void unbind_texels();

 private:
  static constexpr size_t kSegments = 8;

  void enter_next_segment();

  gl::Buffer buffer_;
  gl::Buffer plain_uniforms_;
  std::byte* mapped_ = nullptr;
  std::vector<std::byte> plain_;
  std::array<gl::Fence, kSegments> fences_{};
  size_t segment_ = 0;
  size_t start_ = 0;  ///< of the piece, in the buffer
  size_t size_ = 0;
  bool are_texels_bound_ = false;
};

}  // namespace overland
