#include "engine/render/gpu_mesh.h"

namespace overland {

void IndexRuns::clear() {
  offsets_.clear();
  counts_.clear();
}

void IndexRuns::add(size_t first, size_t count) {
  if (empty() || first != end_) {
    offsets_.push_back(reinterpret_cast<const void*>(first * sizeof(uint16_t)));  // NOLINT(performance-no-int-to-ptr)
    counts_.push_back(0);
  }
  counts_.back() += static_cast<GLsizei>(count);
  end_ = first + count;
}

void GpuMesh::upload(const Mesh& mesh, DrawStats& stats) {
  const bool is_new = !layout_;
  glBindVertexArray(layout_.id());
  stats.uploaded_bytes += gl::fill<glm::vec3>(GL_ARRAY_BUFFER, vertices_, mesh.vertices);
  stats.uploaded_bytes += gl::fill<uint16_t>(GL_ELEMENT_ARRAY_BUFFER, indices_, mesh.indices);
  if (is_new) gl::set_attribute(0, 3, GL_FLOAT, sizeof(glm::vec3), 0);
  if (mesh.lifts.empty()) {
    glDisableVertexAttribArray(1);
  } else {
    stats.uploaded_bytes += gl::fill<float>(GL_ARRAY_BUFFER, lifts_, mesh.lifts);
    gl::set_attribute(1, 1, GL_FLOAT, sizeof(float), 0);
  }
  index_count_ = static_cast<GLsizei>(mesh.indices.size());
}

void GpuMesh::draw(DrawStats& stats) const {
  if (index_count_ == 0) return;
  glBindVertexArray(layout_.id());
  glDrawElements(GL_TRIANGLES, index_count_, GL_UNSIGNED_SHORT, nullptr);
  ++stats.draws;
  stats.triangles += index_count_ / 3;
}

void GpuMesh::draw(const IndexRuns& runs, DrawStats& stats) const {
  glBindVertexArray(layout_.id());
  glMultiDrawElements(GL_TRIANGLES, runs.counts_.data(), GL_UNSIGNED_SHORT, runs.offsets_.data(),
                      static_cast<GLsizei>(runs.counts_.size()));
  ++stats.draws;
  for (const GLsizei count : runs.counts_) stats.triangles += count / 3;
}

}  // namespace overland
