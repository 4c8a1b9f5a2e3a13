#include "engine/render/post/glow.h"

namespace overland {

void Glow::expect() const {
  variants_.get();
  variants_.get(flag::kShrinks);
}

void Glow::draw(const RenderTarget& drawn, const PostDraw& post) {
  constexpr float kThreshold = 1.1F;  // sunlit snow stays under it
  constexpr int kFewestRows = 40;     // so the widest glow is the same share of any picture
  const gl::Program& down = variants_.get(flag::kShrinks);
  post.use(down);
  size_t count = 0;
  for (const RenderTarget* from = &drawn; count == 0 || (count < levels_.size() && from->size().y > kFewestRows);
       from = &levels_.at(count++)) {
    down.set("threshold", count == 0 ? kThreshold : 0.0F);
    post.run(*from, levels_.at(count), count == 0 ? (from->size() + 3) / 4 : (from->size() + 1) / 2, true);
  }
  post.use(variants_.get(), gl::Blend::kAlpha);
  for (; count > 1; --count) post.run(levels_.at(count - 1), levels_.at(count - 2), levels_.at(count - 2).size(), true);
  gl::bind(kGlowUnit, GL_TEXTURE_2D, levels_[0].colour());
}

}  // namespace overland
