#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/store/gpu_chunk.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws the chunks' see-through water over the finished ground, with one call for each page. It writes no depth.
class WaterPass final : public Pass {
 public:
  static Shader shader(bool centroid);

  explicit WaterPass(const PassInputs& inputs);

  void plan(const Frame& frame) override;
  void prepare(const Frame& /*frame*/, DrawStats& stats) override { stats.shows_water |= shows_waves_; }
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;
  [[nodiscard]] bool reads_picture(const Frame& frame) const override {
    return frame.quality.reflections && !wet_.empty();
  }

 private:
  const ChunkStore& store_;
  Variants variants_;
  bool shows_waves_ = false;
  std::vector<const GpuChunk*> wet_;  ///< by page
};

}  // namespace overland
