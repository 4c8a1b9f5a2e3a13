#pragma once

#include "engine/chunk/mesher.h"
#include "engine/render/draw_stats.h"
#include "engine/render/gl_objects.h"
#include "engine/render/index_runs.h"

namespace overland {

class GpuMesh {
 public:
  void upload(const Mesh& mesh, DrawStats& stats);
  [[nodiscard]] size_t index_count() const { return index_count_; }
  void draw(DrawStats& stats) const;
  void draw(const IndexRuns<uint16_t>& runs, DrawStats& stats) const;

 private:
  void bind() const;

  gl::VertexArray layout_;
  gl::Buffer vertices_;
  gl::Buffer indices_;
  gl::Buffer lifts_;
  GLsizei index_count_ = 0;
  bool has_lifts_ = false;
};

}  // namespace overland
