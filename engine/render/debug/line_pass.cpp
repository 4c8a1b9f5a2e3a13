#include "engine/render/debug/line_pass.h"

namespace overland {

void LinePass::draw(std::span<ResidentChunk* const> chunks, DrawStats& stats) {
  firsts_.clear();
  counts_.clear();
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    if (gpu.lines.count() == 0) continue;
    firsts_.push_back(gpu.lines.first());
    counts_.push_back(gpu.lines.count());
  }
  if (counts_.empty()) return;
  program_.use();
  glBindVertexArray(store_.line_layout.id());
  glDepthMask(GL_FALSE);
  glMultiDrawArrays(GL_LINES, firsts_.data(), counts_.data(), static_cast<GLsizei>(counts_.size()));
  glDepthMask(GL_TRUE);
  ++stats.draws;
}

}  // namespace overland
