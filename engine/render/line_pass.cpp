#include "engine/render/line_pass.h"

namespace overland {

void LinePass::draw(std::span<ResidentChunk* const> chunks, DrawStats& stats) {
  if (std::none_of(chunks.begin(), chunks.end(),
                   [](const ResidentChunk* resident) { return GpuChunk::of(*resident).line_ends > 0; }))
    return;
  if (!program_) program_.emplace("line.vert", "line.frag");
  program_->use();
  glDepthMask(GL_FALSE);
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    if (gpu.line_ends == 0) continue;
    glBindVertexArray(gpu.line_layout.id());
    glDrawArrays(GL_LINES, 0, gpu.line_ends);
    ++stats.draws;
  }
  glDepthMask(GL_TRUE);
}

}  // namespace overland
