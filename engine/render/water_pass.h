#pragma once

#include "engine/render/gpu_chunk.h"
#include "engine/render/program.h"

namespace overland {

/// Draws see-through water over the finished ground. It writes no depth.
class WaterPass {
 public:
  void draw(std::span<ResidentChunk* const> chunks, DrawStats& stats);

 private:
  std::optional<gl::Program> program_;
};

}  // namespace overland
