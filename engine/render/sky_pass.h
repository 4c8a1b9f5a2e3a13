#pragma once

#include <optional>

#include "engine/render/draw_stats.h"
#include "engine/render/frame_uniforms.h"
#include "engine/render/gl_objects.h"
#include "engine/render/program.h"
#include "engine/render/quality_settings.h"

namespace overland {

/// Fills what the ground left: the sky, and whatever lies around the world. Drawn last, so that it shades only that.
/// A coarse sky has no clouds, and finds colours at the vertices of a grid, except around the sun and on the sea.
class SkyPass {
 public:
  SkyPass(const World& world, const QualitySettings& quality);

  /// If `sees_to_the_edge`, the part of the picture that a solid world must cover is left out.
  void draw(const Camera& camera, const FrameUniforms& frame, const DepthRange& depth, bool sees_to_the_edge,
            DrawStats& stats) const;

 private:
  [[nodiscard]] float highest_covered_row(const Camera& camera, float horizon) const;

  const World& world_;
  bool is_coarse_;
  gl::Program above_;
  gl::Program below_;
  std::optional<gl::Program> around_sun_;
  gl::Texture cloud_noise_;
  gl::VertexArray no_attributes_;
};

}  // namespace overland
