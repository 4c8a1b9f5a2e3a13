#include "engine/render/water_pass.h"

namespace overland {

void WaterPass::draw(std::span<ResidentChunk* const> chunks, DrawStats& stats) {
  if (std::none_of(chunks.begin(), chunks.end(), [](const ResidentChunk* resident) {
        return static_cast<bool>(GpuChunk::of(*resident).water_colour);
      }))
    return;
  if (!program_) program_.emplace("terrain.vert", "water.frag");
  program_->use();
  const GLint placement = program_->uniform("chunk");
  glEnable(GL_BLEND);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  glDepthMask(GL_FALSE);
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    if (!gpu.water_colour) continue;
    set_chunk_uniform(placement, resident->chunk.grid);
    gl::bind(0, GL_TEXTURE_2D, gpu.water_colour);
    gpu.water.draw(stats);
  }
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
}

}  // namespace overland
