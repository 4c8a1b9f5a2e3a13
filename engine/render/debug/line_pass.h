#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/store/gpu_chunk.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws the lines that sources lay on the ground.
class LinePass final : public Pass {
 public:
  static Shader shader() { return {"line.vert", "line.frag"}; }

  explicit LinePass(const PassInputs& inputs);

  void plan(const Frame& frame) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  const ChunkStore& store_;
  Variants variants_{shader(), 0};
  LineRuns runs_;
};

}  // namespace overland
