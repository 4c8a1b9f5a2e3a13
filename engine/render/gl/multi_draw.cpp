#include "engine/render/gl/multi_draw.h"

#include <cstddef>

namespace overland {

void MultiDraw::clear() {
  offsets_.clear();
  counts_.clear();
  base_vertices_.clear();
}

void MultiDraw::flush(DrawStats& stats) {
  if (!empty()) draw(0, size(), stats);
  clear();
}

void MultiDraw::draw(size_t first, size_t end, DrawStats& stats) const {
  glMultiDrawElementsBaseVertex(GL_TRIANGLES, &counts_[first], index_type_, &offsets_[first],
                                static_cast<GLsizei>(end - first), &base_vertices_[first]);
  ++stats.draws;
  for (size_t i = first; i < end; ++i) stats.triangles += counts_[i] / 3;
}

void LineRuns::draw(DrawStats& stats) const {
  glMultiDrawArrays(GL_LINES, firsts.data(), counts.data(), static_cast<GLsizei>(counts.size()));
  ++stats.draws;
}

void DrawCommands::add(const IndexRun& run, int instances, glm::ivec3 numbers) {
  commands_.push_back(
      {run.count, instances, run.first, run.base_vertex, static_cast<GLint>(commands_.size()), numbers});
}

void DrawCommands::upload(Staging& staging, DrawStats& stats) {
  if (is_indirect_) stats.uploaded_bytes += buffer_.fill<Command>(staging, commands_);
}

void DrawCommands::bind() const {
  constexpr GLuint kMoreThanAnyInstances = 1 << 24;
  if (!is_indirect_) return;
  glBindBuffer(GL_DRAW_INDIRECT_BUFFER, buffer_.id());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.id());
  gl::set_attribute(attribute_, 3, GL_INT, sizeof(Command), offsetof(Command, numbers));
  glVertexAttribDivisor(attribute_, kMoreThanAnyInstances);
}

void DrawCommands::draw(size_t first, size_t end, DrawStats& stats) const {
  if (is_indirect_) {
    ++stats.draws;
    return glMultiDrawElementsIndirect(GL_TRIANGLES, GL_UNSIGNED_INT, gl::at_byte(first * sizeof(Command)),
                                       static_cast<GLsizei>(end - first), sizeof(Command));
  }
  for (const Command& command : std::span(commands_).subspan(first, end - first)) {
    ++stats.draws;
    glVertexAttribI3iv(attribute_, &command.numbers.x);
    glDrawElementsInstancedBaseVertex(GL_TRIANGLES, command.indices, GL_UNSIGNED_INT,
                                      gl::at_byte(command.first_index * sizeof(uint32_t)), command.instances,
                                      command.base_vertex);
  }
}

}  // namespace overland
