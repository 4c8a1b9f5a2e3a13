#pragma once

#include "engine/render/gpu_chunk.h"
#include "engine/render/index_runs.h"
#include "engine/render/program.h"
#include "engine/render/prop_view.h"
#include "engine/render/quality.h"
#include "engine/stream/camera.h"

namespace overland {

/// Draws each chunk's buildings with one call.
class BuildingPass {
 public:
  explicit BuildingPass(Quality quality) : quality_(quality) {}

  void draw(std::span<ResidentChunk* const> chunks, const PropView& view, DrawStats& stats);

 private:
  Quality quality_;
  IndexRuns<uint32_t> runs_;
  std::optional<gl::Program> program_;  ///< made when the first building is seen
};

}  // namespace overland
