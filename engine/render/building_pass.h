#pragma once

#include "engine/render/gpu_chunk.h"
#include "engine/render/index_runs.h"
#include "engine/render/program.h"
#include "engine/render/prop_view.h"
#include "engine/render/quality_settings.h"
#include "engine/stream/camera.h"

namespace overland {

/// Draws each chunk's buildings with one call.
class BuildingPass {
 public:
  explicit BuildingPass(const QualitySettings& quality) : quality_(quality) {}

  void draw(std::span<ResidentChunk* const> chunks, const PropView& view, DrawStats& stats);

 private:
  const QualitySettings& quality_;
  IndexRuns<uint32_t> runs_;
  // Each is made when it is first needed.
  std::optional<gl::Program> plain_;
  std::optional<gl::Program> shadowed_;
};

}  // namespace overland
