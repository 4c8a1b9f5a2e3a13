#include "engine/render/gl/texture_array.h"

#include <algorithm>
#include <bit>

#include "engine/render/gl/caps.h"
#include "engine/support/image_filters.h"

namespace overland {
namespace {

std::vector<Image> packed(std::span<const Image> pictures, int across, int side) {
  const int per_layer = across * across;
  std::vector<Image> layers((pictures.size() + per_layer - 1) / per_layer, Image(across * side, across * side));
  for (int i = 0; i < std::ssize(pictures); ++i) {
    Image picture = pictures[i];
    while (picture.width() > side) picture = halved(picture);
    for (int y = 0; y < side; ++y)
      std::copy_n(&picture(0, y), side, &layers[i / per_layer](i % across * side, i / across % across * side + y));
  }
  return layers;
}

}  // namespace

TextureArray::TextureArray(std::span<const Image> pictures, gl::Sampling sampling) {
  if (pictures.empty()) return;
  while (gl::caps().most_layers * across_ * across_ < std::ssize(pictures)) across_ *= 2;
  is_anisotropic_ = sampling.anisotropic = sampling.anisotropic && across_ == 1;  // it would reach into the neighbours
  if (across_ == 1) {
    texture_ = gl::make_texture_array(pictures, sampling);
    return;
  }
  const int side = std::min(pictures[0].width(), gl::caps().most_texture_side / across_);
  texture_ = gl::make_texture_array(packed(pictures, across_, side), sampling);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, std::countr_zero(static_cast<unsigned>(side)));
}

}  // namespace overland
