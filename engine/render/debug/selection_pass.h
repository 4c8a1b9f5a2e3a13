#pragma once

#include <span>
#include <vector>

#include "engine/render/draw_stats.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/program.h"
#include "engine/stream/camera.h"
#include "engine/stream/resident_chunk.h"

namespace overland {

/// Outlines a frozen selection: the frustum that chose the chunks, and the box of each in the colour of its level.
class SelectionPass {
 public:
  explicit SelectionPass(const Layout& layout);

  void draw(const Camera& chooser, std::span<ResidentChunk* const> chunks, DrawStats& stats);

 private:
  /// Corners whose numbers differ in one bit are joined.
  void add_edges(const std::array<glm::dvec3, 8>& corners, Rgba colour);

  const Layout& layout_;
  gl::Program program_;
  gl::Buffer buffer_;
  gl::VertexArray attributes_;
  std::vector<LineEnd> ends_;
};

}  // namespace overland
