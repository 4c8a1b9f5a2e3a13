#include "engine/render/building_pass.h"

namespace overland {

void BuildingPass::draw(std::span<ResidentChunk* const> chunks, const Camera& camera, DrawStats& stats) {
  bool is_set_up = false;
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    const GLsizei indices =
        count_lasting(gpu.buildings_gone_at, camera.pixel_size(resident->distance)) * BuildingMesh::kIndicesEach;
    if (indices == 0) continue;
    if (!std::exchange(is_set_up, true)) {
      if (!program_)
        program_.emplace("building.vert", "building.frag",
                         std::vector<std::string>(quality_ == Quality::kFull ? 1 : 0, "PROP_SHADOWS"));
      program_->use();
      set_pixel_size_uniform(program_->uniform("pixel_size"), camera, 1);
    }
    glBindVertexArray(gpu.building_layout.id());
    glDrawElements(GL_TRIANGLES, indices, GL_UNSIGNED_INT, nullptr);
    ++stats.draws;
    stats.triangles += indices / 3;
  }
}

}  // namespace overland
