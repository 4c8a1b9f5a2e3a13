#include "engine/render/debug/line_pass.h"

namespace overland {

LinePass::LinePass(const PassInputs& inputs) : Pass("lines", {Stage::kOverlay}), store_(inputs.store) {
  if (inputs.source.surface_kinds().lines) will_use(variants_.get(), Stage::kOverlay);
}

void LinePass::plan(const Frame& frame) {
  runs_.firsts.clear();
  runs_.counts.clear();
  for (const ResidentChunk* resident : frame.chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    if (gpu.lines.count() == 0) continue;
    runs_.firsts.push_back(gpu.lines.first());
    runs_.counts.push_back(gpu.lines.count());
  }
}

void LinePass::draw(Stage /*stage*/, const Frame& /*frame*/, gl::Device& device, DrawStats& stats) const {
  if (runs_.counts.empty()) return;
  device.use(variants_.get(), {.writes_depth = false});
  glBindVertexArray(store_.line_layout.id());
  runs_.draw(stats);
}

}  // namespace overland
