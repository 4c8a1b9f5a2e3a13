#pragma once

#include "engine/render/frame/culler.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/program.h"
#include "engine/render/store/gpu_chunk.h"

namespace overland {

/// Draws see-through water over the finished ground. It writes no depth.
class WaterPass {
 public:
  WaterPass(const ChunkStore& store, const QualitySettings& quality);

  void draw(std::span<ResidentChunk* const> chunks, const Culler& culler, DrawStats& stats);

 private:
  const ChunkStore& store_;
  gl::Program program_;
  gl::Uniform chunks_;
  gl::Uniform map_side_;
  std::vector<const GpuChunk*> wet_;
  MultiDraw<uint16_t> runs_;
};

}  // namespace overland
