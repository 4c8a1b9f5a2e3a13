#include "engine/render/gl/texture_array.h"

#include <algorithm>
#include <bit>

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
  int across = 1;
  while (gl::integer(GL_MAX_ARRAY_TEXTURE_LAYERS) * across * across < std::ssize(pictures)) across *= 2;
  if (across == 1) {
    texture_ = gl::make_texture_array(pictures, sampling);
    if (sampling.anisotropic) defines_.emplace_back("ANISOTROPIC");
    return;
  }
  const int side = std::min(pictures[0].width(), gl::integer(GL_MAX_TEXTURE_SIZE) / across);
  sampling.anisotropic = false;  // it would reach into the neighbours
  texture_ = gl::make_texture_array(packed(pictures, across, side), sampling);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, std::countr_zero(static_cast<unsigned>(side)));
  defines_.push_back("PICTURES_ACROSS " + std::to_string(across));
}

}  // namespace overland
