#pragma once

#include <string>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Pictures that shaders name by index, through texture_array.glsl. OpenGL 3.3 promises only 256 layers, so where there
/// are more pictures than the driver has layers, each layer holds a square of them.
class TextureArray {
 public:
  /// `pictures` are square, all of one power-of-two size, and may be none.
  TextureArray(std::span<const Image> pictures, gl::Sampling sampling);

  [[nodiscard]] bool empty() const { return !texture_; }
  /// What a shader that reads them must define.
  [[nodiscard]] const std::vector<std::string>& defines() const { return defines_; }
  void bind(int unit) const { gl::bind(unit, GL_TEXTURE_2D_ARRAY, texture_); }

 private:
  gl::Texture texture_;
  std::vector<std::string> defines_;
};

}  // namespace overland
