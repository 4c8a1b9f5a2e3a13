#include "engine/render/plant_pass.h"

namespace overland {

PlantPass::PlantPass(const GroundArt& art) {
  if (art.plants.empty()) return;
  program_.emplace("plant.vert", "plant.frag");
  pictures_ = gl::make_texture_array(art.plants, {.minify = GL_LINEAR_MIPMAP_NEAREST});
}

void PlantPass::draw(std::span<ResidentChunk* const> chunks, const Camera& camera, double sparseness,
                     DrawStats& stats) const {
  if (!program_) return;
  program_->use();
  set_pixel_size_uniform(program_->uniform("pixel_size"), camera, sparseness);
  gl::bind(0, GL_TEXTURE_2D_ARRAY, pictures_);
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    const GLsizei count = count_lasting(gpu.plants_gone_at, camera.pixel_size(resident->distance) * sparseness);
    if (count == 0) continue;
    glBindVertexArray(gpu.plant_layout.id());
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
    ++stats.draws;
    stats.triangles += size_t{2} * count;
  }
}

}  // namespace overland
