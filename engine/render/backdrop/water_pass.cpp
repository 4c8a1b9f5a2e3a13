#include "engine/render/backdrop/water_pass.h"

#include <algorithm>

namespace overland {

WaterPass::WaterPass(const ChunkStore& store, const QualitySettings& quality)
    : store_(store),
      program_("terrain.vert", "water.frag", air_defines(quality)),
      chunks_(program_.uniform("chunks")),
      map_side_(program_.uniform("map_side")) {
  program_.set_up([this] { glUniform1i(program_.uniform("water_map"), kWaterMap); });
}

void WaterPass::draw(std::span<ResidentChunk* const> chunks, const Culler& culler, DrawStats& stats) {
  wet_.clear();
  for (const ResidentChunk* resident : chunks) {
    if (!resident->chunk.has_water) continue;
    const GpuChunk& gpu = GpuChunk::of(*resident);
    if (gpu.water.indices.count() > 0 && culler.sees(culler.from_eye(resident->chunk.visible_bounds)))
      wet_.push_back(&gpu);
  }
  if (wet_.empty()) return;
  std::sort(wet_.begin(), wet_.end(),
            [](const GpuChunk* a, const GpuChunk* b) { return a->maps.page().number < b->maps.page().number; });
  program_.use();
  glBindVertexArray(store_.ground_layout.id());
  glEnable(GL_BLEND);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  glDepthMask(GL_FALSE);
  for (size_t i = 0; i < wet_.size(); ++i) {
    runs_.add(wet_[i]->water.whole());
    const MapPage& page = wet_[i]->maps.page();
    if (i + 1 < wet_.size() && &wet_[i + 1]->maps.page() == &page) continue;
    page.bind(kWaterMap);
    page.set_uniforms(chunks_);
    glUniform1f(map_side_, static_cast<float>(page.shapes[kWaterMap].size.x));
    runs_.flush(stats);
  }
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
}

}  // namespace overland
