#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Fills what the ground left: the sky with its sun, moons, stars and flat clouds, and whatever lies around the world.
/// A sky with neither table nor clouds finds its colours at the vertices of a grid, except around the sun and on the
/// sea.
class SkyPass final : public Pass {
 public:
  static Shader shader();
  static Shader star_shader() { return {"stars.vert", "line.frag", flag::kClouds}; }
  static Shader moon_shader();

  explicit SkyPass(const PassInputs& inputs);

  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  /// `area` is the picture's left, one row, right and another row; the first row is the nearer to the horizon.
  void fill(ShaderFlags flags, glm::vec4 area, const Frame& frame, gl::Device& device, DrawStats& stats) const;
  void draw_moons(const Frame& frame, gl::Device& device, DrawStats& stats) const;
  void draw_stars(const Frame& frame, gl::Device& device, DrawStats& stats) const;

  ShaderFlags above_;  ///< the horizon
  ShaderFlags below_;
  Variants variants_;
  Variants stars_;
  Variants moons_;
  int moon_count_;
  gl::VertexArray no_attributes_;
};

}  // namespace overland
