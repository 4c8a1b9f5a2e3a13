#pragma once

#include <vector>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Gives the bound vertex array 16-bit indices for so many quads of four vertices each, at most 2^14.
inline void fill_with_quads(const gl::Buffer& buffer, int quads) {
  std::vector<uint16_t> indices;
  for (int quad = 0; quad < quads; ++quad) {
    for (const int corner : {0, 1, 2, 2, 1, 3}) indices.push_back(static_cast<uint16_t>(4 * quad + corner));
  }
  gl::fill<uint16_t>(GL_ELEMENT_ARRAY_BUFFER, buffer, indices);
}

}  // namespace overland
