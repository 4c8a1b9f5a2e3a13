#include "engine/render/building_pass.h"

namespace overland {

void BuildingPass::draw(std::span<ResidentChunk* const> chunks, const PropView& view, DrawStats& stats) {
  bool is_set_up = false;
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    runs_.clear();
    for (const PropGroup& group : gpu.building_groups)
      runs_.add(group.first * BuildingMesh::kIndicesEach, view.count(group) * BuildingMesh::kIndicesEach);
    if (runs_.empty()) continue;
    if (!std::exchange(is_set_up, true)) {
      const bool takes_shadows = quality_.shadow_maps && !view.is_from_sun;
      std::optional<gl::Program>& program = takes_shadows ? shadowed_ : plain_;
      if (!program)
        program.emplace("building.vert", "building.frag",
                        std::vector<std::string>(takes_shadows ? 1 : 0, "PROP_SHADOWS"));
      program->use();
      view.set_pixel_size(program->uniform("pixel_size"));
    }
    glBindVertexArray(gpu.building_layout.id());
    runs_.draw(stats);
  }
}

}  // namespace overland
