#include "engine/render/props/building_pass.h"

namespace overland {

Shader BuildingPass::shader() {
  const auto pattern = [](const char* name, auto number) {
    return shader_constant(name, 1.0 * static_cast<int>(number));
  };
  return {"building.vert",
          "building.frag",
          flag::kLighting | flag::kShadowMaps,
          {},
          {pattern("TIMBERED", Building::Walls::kTimbered), pattern("RAMPART", Building::Walls::kRampart),
           pattern("TILED_ROOF", kTiledRoof)}};
}

BuildingPass::BuildingPass(const PassInputs& inputs)
    : PropPass(&GpuChunk::building_groups), store_(inputs.store), variants_(shader(), inputs.flags()) {
  if (!inputs.source.surface_kinds().buildings) return;
  will_use(variants_.get(), Stage::kOpaque);
  if (inputs.quality.shadow_maps) will_use(variants_.get(0, flag::kShadowMaps), Stage::kShadow);
}

void BuildingPass::draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  constexpr GLsizei kEach = BuildingMesh::kIndicesEach;
  for (const PropRun& run : runs()) {
    const IndexRun all = run.chunk->buildings.whole();
    if (run.belongs_to(stage, frame))
      device.runs().add<uint32_t>({all.first + run.first * kEach, run.count * kEach, all.base_vertex});
  }
  if (device.runs().empty()) return;
  const gl::Program& program = variants_.get(0, flag::when(stage == Stage::kShadow, flag::kShadowMaps));
  device.use(program, {});
  program.set("pixel_size", pixel_size(frame));
  glBindVertexArray(store_.building_layout.id());
  device.runs().flush(stats);
}

}  // namespace overland
