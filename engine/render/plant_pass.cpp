#include "engine/render/plant_pass.h"

#include <cstddef>

namespace overland {

PlantPass::PlantPass(const GroundArt& art) : pictures_(art.plants, {.minify = GL_LINEAR_MIPMAP_NEAREST}) {
  if (!pictures_.empty()) program_.emplace("plant.vert", "plant.frag", pictures_.defines());
}

void PlantPass::draw(std::span<ResidentChunk* const> chunks, const PropView& view, DrawStats& stats) const {
  if (!program_ || chunks.empty()) return;
  program_->use();
  view.set_pixel_size(program_->uniform("pixel_size"));
  pictures_.bind(0);
  glBindVertexArray(layout_.id());
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    for (const PropGroup& group : gpu.plant_groups) {
      const GLsizei count = view.count(group);
      if (count == 0) continue;
      // OpenGL 3.3 cannot start at any instance but the first.
      const size_t start = group.first * sizeof(Plant);
      glBindBuffer(GL_ARRAY_BUFFER, gpu.plants.id());
      gl::set_attribute(0, 4, GL_FLOAT, sizeof(Plant), start + offsetof(Plant, root), 1);
      gl::set_attribute(1, 3, GL_FLOAT, sizeof(Plant), start + offsetof(Plant, size), 1);
      gl::set_attribute(2, 4, GL_UNSIGNED_BYTE, sizeof(Plant), start + offsetof(Plant, tint), 1);
      glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
      ++stats.draws;
      stats.triangles += size_t{2} * count;
    }
  }
}

}  // namespace overland
