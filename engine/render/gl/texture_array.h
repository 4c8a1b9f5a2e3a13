#pragma once

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Textures that shaders name by index, through texture_array.glsl. OpenGL 3.3 promises only 256 layers, so where there
/// are more textures than the driver has layers, each layer holds a square of them.
class TextureArray {
 public:
  /// `pictures` are square, all of one power-of-two size, and may be none.
  TextureArray(std::span<const Image> pictures, gl::Sampling sampling);

  [[nodiscard]] bool empty() const { return !texture_; }
  /// How many lie along a layer's side. Above 1 it is an atlas.
  [[nodiscard]] int across() const { return across_; }
  [[nodiscard]] bool is_anisotropic() const { return is_anisotropic_; }
  void bind(int unit) const { gl::bind(unit, GL_TEXTURE_2D_ARRAY, texture_); }

 private:
  gl::Texture texture_;
  int across_ = 1;
  bool is_anisotropic_ = false;
};

}  // namespace overland
