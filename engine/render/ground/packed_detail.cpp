#include "engine/render/ground/packed_detail.h"

#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland {

Image packed_detail(const Image& picture) {
  const glm::vec4 mean = mean_colour(picture);
  const float scale = 127.5F / std::max(mean.r + mean.g + mean.b, 1.0F);
  Image packed(2 * picture.width(), picture.height());
  Image level = picture;
  for (int side = picture.width(); side > 0; side /= 2, level = halved(level)) {
    const auto at = [&](int x, int y) {
      const Rgba texel = level(x & (side - 1), y & (side - 1));
      return to_byte(scale * static_cast<float>(texel.r + texel.g + texel.b));
    };
    const int left = packed.width() - 2 * side;
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) packed(left + x, y) = {at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)};
    }
  }
  return packed;
}

}  // namespace overland
