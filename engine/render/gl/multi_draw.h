#pragma once

#include <glad/gl.h>

#include <cstdint>
#include <span>
#include <vector>

#include "engine/render/draw_stats.h"

namespace overland {

/// Some of a pooled mesh's indices.
struct IndexRun {
  GLint first = 0;
  GLsizei count = 0;
  GLint base_vertex = 0;

  /// Takes `next` in, if it follows on.
  bool absorb(const IndexRun& next) {
    if (next.base_vertex != base_vertex || next.first != first + count) return false;
    count += next.count;
    return true;
  }
};

/// Runs of triangles, gathered for one draw call. It keeps its memory.
template <typename Index>
class MultiDraw {
 public:
  void add(const IndexRun& run) {
    offsets_.push_back(reinterpret_cast<const void*>(run.first * sizeof(Index)));  // NOLINT(performance-no-int-to-ptr)
    counts_.push_back(run.count);
    base_vertices_.push_back(run.base_vertex);
  }

  [[nodiscard]] bool empty() const { return counts_.empty(); }

  /// Draws from the bound vertex array, and forgets the runs.
  void flush(DrawStats& stats) {
    if (empty()) return;
    glMultiDrawElementsBaseVertex(GL_TRIANGLES, counts_.data(),
                                  sizeof(Index) == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT, offsets_.data(),
                                  static_cast<GLsizei>(counts_.size()), base_vertices_.data());
    ++stats.draws;
    for (const GLsizei count : counts_) stats.triangles += count / 3;
    offsets_.clear();
    counts_.clear();
    base_vertices_.clear();
  }

 private:
  std::vector<const void*> offsets_;
  std::vector<GLsizei> counts_;
  std::vector<GLint> base_vertices_;
};

}  // namespace overland
