#include "engine/render/props/building_pass.h"

namespace overland {

BuildingPass::Variant::Variant(const std::vector<std::string>& defines)
    : program("building.vert", "building.frag", defines), pixel_size(program.uniform("pixel_size")) {}

BuildingPass::BuildingPass(const ChunkStore& store, const QualitySettings& quality)
    : store_(store), plain_(air_defines(quality)) {
  if (quality.shadow_maps) shadowed_.emplace(air_defines(quality, {"PROP_SHADOWS"}));
}

void BuildingPass::draw(const PropList& props, PropFilter filter, glm::vec2 pixel_size, DrawStats& stats) {
  constexpr GLsizei kEach = BuildingMesh::kIndicesEach;
  for (const PropRun& run : props.buildings()) {
    const IndexRun all = run.chunk->buildings.whole();
    if (filter.takes(run)) runs_.add({all.first + run.first * kEach, run.count * kEach, all.base_vertex});
  }
  if (runs_.empty()) return;
  const Variant& variant = shadowed_ && filter.pass != PropFilter::kShadows ? *shadowed_ : plain_;
  variant.program.use();
  glUniform2fv(variant.pixel_size, 1, &pixel_size.x);
  glBindVertexArray(store_.building_layout.id());
  runs_.flush(stats);
}

}  // namespace overland
