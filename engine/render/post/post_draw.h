#pragma once

#include "engine/render/frame/frame.h"
#include "engine/render/gl/device.h"
#include "engine/render/gl/render_target.h"

namespace overland {

enum PostUnit : uint8_t { kGlowUnit = 11, kAmbientUnit };

/// Runs a fragment shader over a whole target, with post.vert.
class PostDraw {
 public:
  PostDraw(gl::Device& device, DrawStats& stats, const gl::VertexArray& no_attributes)
      : device_(device), stats_(stats) {
    glBindVertexArray(no_attributes.id());
  }

  /// Its uniforms are set after this.
  void use(const gl::Program& program, gl::Blend blend = gl::Blend::kOff) const {
    device_.use(program, {.depth = gl::Depth::kOff, .blend = blend, .cull = gl::Cull::kNone});
  }

  void run(const RenderTarget& from, RenderTarget& to, glm::ivec2 size, bool is_float) const {
    to.bind({.size = size, .has_depth = false, .is_float = is_float});
    gl::bind(kPictureUnit, GL_TEXTURE_2D, from.colour());
    glDrawArrays(GL_TRIANGLES, 0, 3);
    ++stats_.draws;
  }

 private:
  gl::Device& device_;
  DrawStats& stats_;
};

}  // namespace overland
