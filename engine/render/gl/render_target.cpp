#include "engine/render/gl/render_target.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/render/gl/caps.h"
#include "engine/render/gl/graphics.h"

namespace overland {

void RenderTarget::Buffers::allocate(glm::ivec2 size, int samples) const {
  const auto attach = [&](const gl::Renderbuffer& buffer, GLenum format, GLenum attachment) {
    glBindRenderbuffer(GL_RENDERBUFFER, buffer.id());
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size.x, size.y);
    gl::label(GL_RENDERBUFFER, buffer.id(), format == GL_RGBA8 ? "scene colour" : "scene depth");
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.id());
  };
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.id());
  gl::label(GL_FRAMEBUFFER, framebuffer.id(), samples > 0 ? "scene, multisampled" : "scene");
  attach(colour, GL_RGBA8, GL_COLOR_ATTACHMENT0);
  attach(depth, GL_DEPTH_COMPONENT32F, GL_DEPTH_ATTACHMENT);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    throw driver_error(fmt::format("the driver cannot make a picture of {} x {} pixels", size.x, size.y));
  }
}

void RenderTarget::bind(glm::ivec2 size, int samples) {
  if (size != size_ || samples != samples_) {
    size_ = size;
    samples_ = samples;
    plain_.allocate(size, 0);
    samples_per_pixel_ = 1;
    if (samples > 1) {
      multisampled_.allocate(size, std::min(samples, gl::caps().most_samples));
      glGetIntegerv(GL_SAMPLES, &samples_per_pixel_);
    }
  }
  bind_again();
}

void RenderTarget::bind_again() const {
  glBindFramebuffer(GL_FRAMEBUFFER, (samples_ > 1 ? multisampled_ : plain_).framebuffer.id());
  glViewport(0, 0, size_.x, size_.y);
}

void RenderTarget::bind_for_reading(GLbitfield buffers) const {
  if (samples_ > 1) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, multisampled_.framebuffer.id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, plain_.framebuffer.id());
    glBlitFramebuffer(0, 0, size_.x, size_.y, 0, 0, size_.x, size_.y, buffers, GL_NEAREST);
  }
  glBindFramebuffer(GL_READ_FRAMEBUFFER, plain_.framebuffer.id());
}

void RenderTarget::show(glm::ivec2 corner, glm::ivec2 size) const {
  if (size_.x == 0) return;
  bind_for_reading(GL_COLOR_BUFFER_BIT);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
  glBlitFramebuffer(0, 0, size_.x, size_.y, corner.x, corner.y, corner.x + size.x, corner.y + size.y,
                    GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void RenderTarget::read(GLbitfield buffer, GLenum channels, GLenum type, void* pixels) const {
  if (size_.x == 0) return;
  bind_for_reading(buffer);
  // A host may have left any of these.
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  glPixelStorei(GL_PACK_ALIGNMENT, 4);
  for (const GLenum what : {GL_PACK_ROW_LENGTH, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS, GL_PACK_SWAP_BYTES})
    glPixelStorei(what, 0);
  glReadPixels(0, 0, size_.x, size_.y, channels, type, pixels);
}

Image RenderTarget::read_colour() const {
  Image image(size_.x, size_.y);
  read(GL_COLOR_BUFFER_BIT, GL_RGBA, GL_UNSIGNED_BYTE, image.values().data());
  for (Rgba& pixel : image.values()) pixel.a = 255;
  image.flip_rows();
  return image;
}

Grid<float> RenderTarget::read_depth() const {
  Grid<float> depth(size_.x, size_.y);
  read(GL_DEPTH_BUFFER_BIT, GL_DEPTH_COMPONENT, GL_FLOAT, depth.values().data());
  depth.flip_rows();
  return depth;
}

}  // namespace overland
