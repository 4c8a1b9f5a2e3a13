#pragma once

#include "engine/render/draw_stats.h"
#include "engine/render/gl_objects.h"
#include "engine/terrain/mesher.h"

namespace overland {

/// Runs of a mesh's indices, laid out for one draw call.
class IndexRuns {
 public:
  void clear();
  /// Joins the last run if it follows on from it.
  void add(size_t first, size_t count);
  [[nodiscard]] bool empty() const { return counts_.empty(); }

 private:
  friend class GpuMesh;
  std::vector<const void*> offsets_;
  std::vector<GLsizei> counts_;
  size_t end_ = 0;
};

class GpuMesh {
 public:
  void upload(const Mesh& mesh, DrawStats& stats);
  [[nodiscard]] size_t index_count() const { return index_count_; }
  void draw(DrawStats& stats) const;
  void draw(const IndexRuns& runs, DrawStats& stats) const;

 private:
  gl::VertexArray layout_;
  gl::Buffer vertices_;
  gl::Buffer indices_;
  gl::Buffer lifts_;
  GLsizei index_count_ = 0;
};

}  // namespace overland
