#include "engine/render/backdrop/water_pass.h"

#include <algorithm>

namespace overland {

Shader WaterPass::shader(bool centroid) {
  Shader made{"terrain.vert",
              "water.frag",
              flag::kLighting | flag::kFineWaves | flag::kReflections,
              {{"water_map", kWaterMap}, {"picture", kPictureUnit}, {"scene_depth", kSceneDepthUnit}},
              MapPage::shader_constants()};
  made.constants.push_back(shader_constant("CENTROID", centroid ? 1 : 0));
  return made;
}

WaterPass::WaterPass(const PassInputs& inputs)
    : Pass("water", {Stage::kWater}), store_(inputs.store), variants_(shader(inputs.quality.centroid), inputs.flags()) {
  if (inputs.source.surface_kinds().water)
    will_use(variants_.get(flag::when(inputs.quality.reflections, flag::kReflections)), Stage::kWater);
}

void WaterPass::plan(const Frame& frame) {
  constexpr double kCalmPixelMetres = 5;  // no wave of waves.glsl is seen to move by then
  wet_.clear();
  shows_waves_ = false;
  if (!frame.view.is_shaded()) return;
  for (const ResidentChunk* resident : frame.chunks) {
    if (!resident->chunk.has_water) continue;
    shows_waves_ =
        shows_waves_ || frame.camera().pixel_size(resident->distance) * frame.world.metres_per_unit < kCalmPixelMetres;
    const GpuChunk& gpu = GpuChunk::of(*resident);
    if (gpu.water.indices.count() > 0 && frame.culler.sees(frame.culler.from_eye(resident->chunk.visible_bounds)))
      wet_.push_back(&gpu);
  }
  std::sort(wet_.begin(), wet_.end(),
            [](const GpuChunk* a, const GpuChunk* b) { return a->maps.page().number < b->maps.page().number; });
}

void WaterPass::draw(Stage /*stage*/, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (wet_.empty()) return;
  device.use(variants_.get(flag::when(frame.picture != nullptr && reads_picture(frame), flag::kReflections)),
             {.writes_depth = false, .blend = gl::Blend::kAlpha});
  glBindVertexArray(store_.ground_layout.id());
  for (size_t i = 0; i < wet_.size(); ++i) {
    device.runs().add<uint16_t>(wet_[i]->water.whole());
    const MapPage& page = wet_[i]->maps.page();
    if (i + 1 < wet_.size() && &wet_[i + 1]->maps.page() == &page) continue;
    page.bind(kWaterMap);
    page.bind_table();
    device.runs().flush(stats);
  }
}

}  // namespace overland
