#pragma once

#include "engine/render/gl/program.h"
#include "engine/render/store/gpu_chunk.h"

namespace overland {

/// Draws the lines that sources lay on the ground.
class LinePass {
 public:
  explicit LinePass(const ChunkStore& store) : store_(store), program_("line.vert", "line.frag") {}

  void draw(std::span<ResidentChunk* const> chunks, DrawStats& stats);

 private:
  const ChunkStore& store_;
  gl::Program program_;
  std::vector<GLint> firsts_;
  std::vector<GLsizei> counts_;
};

}  // namespace overland
