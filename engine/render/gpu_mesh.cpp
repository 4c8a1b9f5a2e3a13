#include "engine/render/gpu_mesh.h"

namespace overland {

void GpuMesh::upload(const Mesh& mesh, DrawStats& stats) {
  const bool is_new = !layout_;
  glBindVertexArray(layout_.id());
  stats.uploaded_bytes += gl::fill<glm::vec3>(GL_ARRAY_BUFFER, vertices_, mesh.vertices);
  stats.uploaded_bytes += gl::fill<uint16_t>(GL_ELEMENT_ARRAY_BUFFER, indices_, mesh.indices);
  if (is_new) gl::set_attribute(0, 3, GL_FLOAT, sizeof(glm::vec3), 0);
  has_lifts_ = !mesh.lifts.empty();
  if (!has_lifts_) {
    glDisableVertexAttribArray(1);
  } else {
    stats.uploaded_bytes += gl::fill<float>(GL_ARRAY_BUFFER, lifts_, mesh.lifts);
    gl::set_attribute(1, 1, GL_FLOAT, sizeof(float), 0);
  }
  index_count_ = static_cast<GLsizei>(mesh.indices.size());
}

void GpuMesh::bind() const {
  glBindVertexArray(layout_.id());
  if (!has_lifts_) glVertexAttrib1f(1, 0);  // undefined after any draw that had the attribute enabled
}

void GpuMesh::draw(DrawStats& stats) const {
  if (index_count_ == 0) return;
  bind();
  glDrawElements(GL_TRIANGLES, index_count_, GL_UNSIGNED_SHORT, nullptr);
  ++stats.draws;
  stats.triangles += index_count_ / 3;
}

void GpuMesh::draw(const IndexRuns<uint16_t>& runs, DrawStats& stats) const {
  bind();
  runs.draw(stats);
}

}  // namespace overland
