#pragma once

#include <glad/gl.h>

#include <cstdint>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

#include "engine/render/draw_stats.h"
#include "engine/render/gl/staging.h"

/// Draw calls that take many meshes at once. All draw from the bound vertex array.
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
class MultiDraw {
 public:
  /// All runs of a call have one type of index.
  template <typename Index>
  void add(const IndexRun& run) {
    index_type_ = sizeof(Index) == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
    offsets_.push_back(gl::at_byte(run.first * sizeof(Index)));
    counts_.push_back(run.count);
    base_vertices_.push_back(run.base_vertex);
  }

  [[nodiscard]] bool empty() const { return counts_.empty(); }
  void clear();
  /// Draws the runs, and forgets them.
  void flush(DrawStats& stats);
  [[nodiscard]] size_t size() const { return counts_.size(); }
  /// Draws those from `first` to before `end`.
  void draw(size_t first, size_t end, DrawStats& stats) const;

 private:
  GLenum index_type_ = GL_UNSIGNED_SHORT;
  std::vector<const void*> offsets_;
  std::vector<GLsizei> counts_;
  std::vector<GLint> base_vertices_;
};

/// Runs of lines, for one draw call. It keeps its memory.
struct LineRuns {
  std::vector<GLint> firsts;
  std::vector<GLsizei> counts;

  void draw(DrawStats& stats) const;
};

/// Instanced draws of 32-bit indices, each with three numbers of its own for the vertex shader. With indirect draws one
/// call takes many of them, and otherwise each has its own. It keeps its memory.
class DrawCommands {
 public:
  /// `attribute` is the location of the shader's `ivec3`.
  DrawCommands(GLuint attribute, bool is_indirect) : attribute_(attribute), is_indirect_(is_indirect) {}

  void clear() { commands_.clear(); }
  void add(const IndexRun& run, int instances, glm::ivec3 numbers);
  void upload(Staging& staging, DrawStats& stats);

  /// After the vertex array has been bound.
  void bind() const;
  /// Those from `first` to before `end`.
  void draw(size_t first, size_t end, DrawStats& stats) const;

 private:
  /// OpenGL's indirect command, and then the shader's numbers.
  struct Command {
    GLint indices;
    GLint instances;
    GLint first_index;
    GLint base_vertex;
    GLint base_instance;  ///< its own place, by which the attribute finds `numbers`
    glm::ivec3 numbers;
  };

  GLuint attribute_;
  bool is_indirect_;
  std::vector<Command> commands_;
  StreamBuffer buffer_;
};

}  // namespace overland
