#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws rain or snow around the eye, and a storm's lightning. Nothing is stored: all follows from the time.
class PrecipitationPass final : public Pass {
 public:
  static Shader shader();
  static Shader lightning_shader() { return {"lightning.vert", "precipitation.frag"}; }

  explicit PrecipitationPass(const PassInputs& inputs);

  void plan(const Frame& frame) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  void draw_lightning(const Frame& frame, gl::Device& device, DrawStats& stats) const;

  Variants drops_;
  Variants lightning_;
  gl::VertexArray no_attributes_;
};

}  // namespace overland
