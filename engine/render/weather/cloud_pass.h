#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/render_target.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws the clouds that can be in front of the ground. Those with volume are ray-marched at half the picture's size.
/// Without them it draws a flat layer from above; `SkyPass` has that from below.
class CloudPass final : public Pass {
 public:
  static Shader shader();
  static Shader march_shader();

  explicit CloudPass(const PassInputs& inputs);

  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;
  [[nodiscard]] bool reads_picture(const Frame& frame) const override { return frame.has_cloud_volume && shows(frame); }

 private:
  [[nodiscard]] static bool shows(const Frame& frame);
  void use(const gl::Program& program, const gl::State& state, const Frame& frame, gl::Device& device) const;
  void march(const Frame& frame, gl::Device& device) const;

  const Climate* climate_;
  Variants variants_;
  Variants march_;
  gl::Texture cloudiness_;
  gl::VertexArray no_attributes_;
  // These are made when they are first needed.
  mutable gl::Texture billows_;
  mutable RenderTarget marched_;
};

}  // namespace overland
