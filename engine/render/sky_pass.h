#pragma once

#include "engine/render/draw_stats.h"
#include "engine/render/frame_uniforms.h"
#include "engine/render/gl_objects.h"
#include "engine/render/program.h"

namespace overland {

/// Fills what the ground left: the sky, and whatever lies around the world. Drawn last, so that it shades only that.
class SkyPass {
 public:
  explicit SkyPass(const World& world);

  void draw(const FrameUniforms& frame, const DepthRange& depth, DrawStats& stats) const;

 private:
  gl::Program above_;
  gl::Program below_;
  gl::VertexArray no_attributes_;
};

}  // namespace overland
