#pragma once

#include "engine/render/frame/variants.h"
#include "engine/render/post/post_draw.h"

namespace overland {

/// Screen-space ambient occlusion (SSAO), at half the picture's size.
class AmbientOcclusion {
 public:
  static Shader shader() { return {"post.vert", "ambient_occlusion.frag", 0, {{"scene_depth", kSceneDepthUnit}}}; }

  void expect() const { variants_.get(); }

  /// From the depth that is bound. It binds the outcome.
  void draw(const RenderTarget& drawn, float noise_shift, const PostDraw& post) {
    post.use(variants_.get());
    variants_.get().set("noise_shift", noise_shift);
    post.run(drawn, target_, (drawn.size() + 1) / 2, true);
    gl::bind(kAmbientUnit, GL_TEXTURE_2D, target_.colour());
  }

 private:
  Variants variants_{shader(), 0};
  RenderTarget target_;
};

}  // namespace overland
