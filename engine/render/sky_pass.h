#pragma once

#include "engine/render/draw_stats.h"
#include "engine/render/frame_uniforms.h"
#include "engine/render/gl_objects.h"
#include "engine/render/program.h"
#include "engine/render/quality.h"

namespace overland {

/// Fills what the ground left: the sky, and whatever lies around the world. Drawn last, so that it shades only that.
class SkyPass {
 public:
  /// `full` quality has clouds.
  SkyPass(const World& world, Quality quality);

  void draw(const FrameUniforms& frame, const DepthRange& depth, DrawStats& stats) const;

 private:
  gl::Program above_;
  gl::Program below_;
  gl::Texture cloud_noise_;
  gl::VertexArray no_attributes_;
};

}  // namespace overland
