#pragma once

#include <array>

#include "engine/render/frame/variants.h"
#include "engine/render/post/post_draw.h"

namespace overland {

/// Bloom: what is brighter than the screen's white is blurred down a pyramid from a quarter of the size, and back up.
class Glow {
 public:
  static Shader shader() { return {"post.vert", "glow.frag", flag::kShrinks, {{"picture", kPictureUnit}}}; }

  void expect() const;
  /// It binds the outcome.
  void draw(const RenderTarget& drawn, const PostDraw& post);

 private:
  Variants variants_{shader(), 0};
  std::array<RenderTarget, 8> levels_;
};

}  // namespace overland
