#pragma once

#include "engine/render/gpu_chunk.h"
#include "engine/render/program.h"

namespace overland {

/// Draws the lines that sources lay on the ground.
class LinePass {
 public:
  void draw(std::span<ResidentChunk* const> chunks, DrawStats& stats);

 private:
  std::optional<gl::Program> program_;
};

}  // namespace overland
