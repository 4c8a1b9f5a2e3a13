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
  const glm::vec2 pixel_size =
      glm::dvec2(camera.pixel_size(0), camera.pixel_size(1) - camera.pixel_size(0)) * sparseness;
  glUniform2f(program_->uniform("pixel_size"), pixel_size.x, pixel_size.y);
  gl::bind(0, GL_TEXTURE_2D_ARRAY, pictures_);
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    // Sorted from the last to vanish, so those that can still be seen come first.
    const double pixel = camera.pixel_size(resident->distance) * sparseness;
    const auto count = std::lower_bound(gpu.plants_gone_at.begin(), gpu.plants_gone_at.end(), pixel, std::greater<>()) -
                       gpu.plants_gone_at.begin();
    if (count == 0) continue;
    glBindVertexArray(gpu.plant_layout.id());
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(count));
    ++stats.draws;
    stats.triangles += 2 * count;
  }
}

}  // namespace overland
