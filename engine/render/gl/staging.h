#pragma once

#include <vector>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Gets bytes into buffers that earlier frames may still be drawing from. A direct write makes some drivers wait for
/// those frames; a copy from a fresh buffer takes its turn on the GPU. Small writes travel together.
class Staging {
 public:
  void write(GLuint target, size_t offset, std::span<const std::byte> bytes);
  /// Before anything that was written is drawn.
  void flush();

 private:
  struct Copy {
    GLuint target;
    size_t from;
    size_t to;
    size_t count;
  };

  void send(std::span<const std::byte> bytes);

  gl::Buffer buffer_;
  std::vector<std::byte> gathered_;
  std::vector<Copy> copies_;
};

}  // namespace overland
