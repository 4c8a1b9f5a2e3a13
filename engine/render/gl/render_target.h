#pragma once

#include <glm/vec2.hpp>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// An off-screen picture, multisampled (MSAA) on request, with a floating-point depth buffer, which windows do not
/// offer.
class RenderTarget {
 public:
  /// Makes it the target of drawing, at that size and number of samples per pixel.
  void bind(glm::ivec2 size, int samples);
  void bind_again() const;
  [[nodiscard]] glm::ivec2 size() const { return size_; }
  /// A driver may give more than were asked for.
  [[nodiscard]] int samples_per_pixel() const { return std::max(samples_per_pixel_, 1); }

  /// Copies the picture to a part of the window, counted from its bottom left.
  void show(glm::ivec2 corner, glm::ivec2 size) const;
  [[nodiscard]] Image read_colour() const;
  /// As stored, top row first.
  [[nodiscard]] Grid<float> read_depth() const;

 private:
  struct Buffers {
    gl::Framebuffer framebuffer;
    gl::Renderbuffer colour;
    gl::Renderbuffer depth;

    void allocate(glm::ivec2 size, int samples) const;
  };

  /// Resolves multisampling.
  void bind_for_reading(GLbitfield buffers) const;
  void read(GLbitfield buffer, GLenum channels, GLenum type, void* pixels) const;

  glm::ivec2 size_{0};
  int samples_ = 0;  ///< that were asked for
  GLint samples_per_pixel_ = 1;
  Buffers plain_;
  Buffers multisampled_;
};

}  // namespace overland
