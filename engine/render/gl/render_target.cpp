#include "engine/render/gl/render_target.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/platform/page.h"
#include "engine/render/gl/caps.h"
#include "engine/render/gl/graphics.h"

namespace overland {

namespace {

/// To the bound framebuffer.
void attach_storage(const gl::Renderbuffer& buffer, GLenum format, glm::ivec2 size, int samples) {
  const bool is_depth = format == GL_DEPTH_COMPONENT32F;
  glBindRenderbuffer(GL_RENDERBUFFER, buffer.id());
  glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, format, size.x, size.y);
  gl::label(GL_RENDERBUFFER, buffer.id(), is_depth ? "scene depth" : "scene colour samples");
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                            buffer.id());
}

}  // namespace

void RenderTarget::allocate(const Form& form) {
  const auto refusal = [&] {
    return driver_error(fmt::format("the driver cannot make a picture of {} x {} pixels", form.size.x, form.size.y));
  };
  *this = {};
  if (std::max(form.size.x, form.size.y) > gl::caps().most_texture_side) throw refusal();
  const int samples = std::min(form.samples, gl::caps().most_samples);
  gl::configure(GL_TEXTURE_2D, colour_, 1, {}, "scene colour");
  const GLint format = form.is_float ? GL_RGBA16F : GL_RGBA8;
  glTexImage2D(GL_TEXTURE_2D, 0, format, form.size.x, form.size.y, 0, GL_RGBA,
               form.is_float ? GL_HALF_FLOAT : GL_UNSIGNED_BYTE, nullptr);
  glBindFramebuffer(GL_FRAMEBUFFER, plain_.id());
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, colour_.id(), 0);
  if (form.shows_depth) {
    gl::configure(GL_TEXTURE_2D, shown_depth_, 1, {.minify = GL_NEAREST}, "scene depth");
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, form.size.x, form.size.y, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 nullptr);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, shown_depth_.id(), 0);
  }
  if (samples > 1) {
    glBindFramebuffer(GL_FRAMEBUFFER, multisampled_.id());
    attach_storage(colour_samples_, format, form.size, samples);
  }
  if (form.has_depth && (samples > 1 || !form.shows_depth))
    attach_storage(depth_, GL_DEPTH_COMPONENT32F, form.size, samples);
  gl::check_memory("the picture");
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) throw refusal();
  glGetIntegerv(GL_SAMPLES, &samples_per_pixel_);
  form_ = form;
}

void RenderTarget::bind(const Form& form) {
  if (form != form_) allocate(form);
  bind_again();
}

void RenderTarget::bind_again() const {
  glBindFramebuffer(GL_FRAMEBUFFER, (multisampled_ ? multisampled_ : plain_).id());
  glViewport(0, 0, size().x, size().y);
}

void RenderTarget::resolve() const {
  if (!multisampled_) return;
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, plain_.id());
  glBlitFramebuffer(0, 0, size().x, size().y, 0, 0, size().x, size().y,
                    GL_COLOR_BUFFER_BIT | (form_.shows_depth ? GL_DEPTH_BUFFER_BIT : 0), GL_NEAREST);
}

void RenderTarget::show(glm::ivec2 corner, glm::ivec2 size) const {
  if (form_.size.x == 0) return;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, plain_.id());
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
  // Chromium clears a canvas at the frame's first draw, and takes a blit for none.
  if (platform::kIsPage) glClear(GL_COLOR_BUFFER_BIT);
  glBlitFramebuffer(0, 0, form_.size.x, form_.size.y, corner.x, corner.y, corner.x + size.x, corner.y + size.y,
                    GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void RenderTarget::read(GLenum channels, GLenum type, void* pixels) const {
  // A host may have left any of these.
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  glPixelStorei(GL_PACK_ALIGNMENT, 4);
  for (const GLenum what : {GL_PACK_ROW_LENGTH, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS, GL_PACK_SWAP_BYTES})
    glPixelStorei(what, 0);
  glReadPixels(0, 0, size().x, size().y, channels, type, pixels);
}

Image RenderTarget::read_colour() const {
  Image image(size().x, size().y);
  if (image.empty()) return image;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, plain_.id());
  read(GL_RGBA, GL_UNSIGNED_BYTE, image.values().data());
  for (Rgba& pixel : image.values()) pixel.a = 255;
  image.flip_rows();
  return image;
}

Grid<float> RenderTarget::read_depth() const {
  Grid<float> depth(size().x, size().y);
  if (depth.empty()) return depth;
  const gl::Framebuffer resolved;
  const gl::Renderbuffer resolved_depth;
  if (multisampled_) {
    glBindFramebuffer(GL_FRAMEBUFFER, resolved.id());
    attach_storage(resolved_depth, GL_DEPTH_COMPONENT32F, size(), 1);
    gl::check_memory("the depth");
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, multisampled_.id());
    glBlitFramebuffer(0, 0, size().x, size().y, 0, 0, size().x, size().y, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
  }
  glBindFramebuffer(GL_READ_FRAMEBUFFER, (multisampled_ ? resolved : plain_).id());
  read(GL_DEPTH_COMPONENT, GL_FLOAT, depth.values().data());
  depth.flip_rows();
  return depth;
}

}  // namespace overland
