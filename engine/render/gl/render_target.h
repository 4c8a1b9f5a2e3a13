#pragma once

#include <algorithm>

#include <glm/vec2.hpp>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// An off-screen picture, multisampled (MSAA) on request, with a floating-point depth buffer, which windows do not
/// offer.
class RenderTarget {
 public:
  struct Form {
    glm::ivec2 size{0};
    int samples = 1;  ///< per pixel
    bool has_depth = true;
    bool is_float = false;     ///< 16 bits a channel, with no upper limit; otherwise 8
    bool shows_depth = false;  ///< shaders may read `depth`

    bool operator==(const Form&) const = default;
  };

  /// Makes it the target of drawing. Throws `gl::OutOfMemory`.
  void bind(const Form& form);
  void bind_again() const;
  /// While it is bound: averages the samples. All that follows reads the outcome.
  void resolve() const;

  [[nodiscard]] glm::ivec2 size() const { return form_.size; }
  /// A driver may give more than were asked for.
  [[nodiscard]] int samples_per_pixel() const { return std::max(samples_per_pixel_, 1); }
  [[nodiscard]] const gl::Texture& colour() const { return colour_; }
  [[nodiscard]] const gl::Texture& depth() const { return shown_depth_; }

  /// Copies the picture to a part of the window, counted from its bottom left.
  void show(glm::ivec2 corner, glm::ivec2 size) const;
  [[nodiscard]] Image read_colour() const;
  /// As stored, top row first.
  [[nodiscard]] Grid<float> read_depth() const;

 private:
  void allocate(const Form& form);
  void read(GLenum channels, GLenum type, void* pixels) const;

  Form form_;
  GLint samples_per_pixel_ = 1;
  gl::Texture colour_;
  gl::Texture shown_depth_;
  gl::Framebuffer plain_;
  gl::Framebuffer multisampled_;
  gl::Renderbuffer colour_samples_;
  gl::Renderbuffer depth_;
};

}  // namespace overland
