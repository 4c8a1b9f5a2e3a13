#pragma once

#include <glad/gl.h>

#include <cstdint>
#include <vector>

#include "engine/render/draw_stats.h"

namespace overland {

/// Runs of a mesh's indices, gathered for one draw call. It keeps its memory.
template <typename Index>
class IndexRuns {
 public:
  void clear() {
    offsets_.clear();
    counts_.clear();
  }

  /// Joins the last run if it follows on from it.
  void add(size_t first, size_t count) {
    if (count == 0) return;
    if (empty() || first != end_) {
      offsets_.push_back(reinterpret_cast<const void*>(first * sizeof(Index)));  // NOLINT(performance-no-int-to-ptr)
      counts_.push_back(0);
    }
    counts_.back() += static_cast<GLsizei>(count);
    end_ = first + count;
  }

  [[nodiscard]] bool empty() const { return counts_.empty(); }

  /// From the bound vertex array.
  void draw(DrawStats& stats) const {
    glMultiDrawElements(GL_TRIANGLES, counts_.data(), sizeof(Index) == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT,
                        offsets_.data(), static_cast<GLsizei>(counts_.size()));
    ++stats.draws;
    for (const GLsizei count : counts_) stats.triangles += count / 3;
  }

 private:
  std::vector<const void*> offsets_;
  std::vector<GLsizei> counts_;
  size_t end_ = 0;
};

}  // namespace overland
