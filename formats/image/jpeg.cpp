#include "formats/image/jpeg.h"

#include <memory>

#include <stb_image.h>

#include "formats/image/picture.h"
#include "formats/input_error.h"

namespace overland {

Image decode_jpeg(ByteSpan bytes, std::string_view file) {
  int width = 0;
  int height = 0;
  const int size = static_cast<int>(bytes.size());
  if (stbi_info_from_memory(bytes.data(), size, &width, &height, nullptr) == 0)
    throw InputError(file, "is a damaged JPEG");
  check_picture_size(width, height, file);
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(bytes.data(), size, &width, &height, nullptr, sizeof(Rgba)), stbi_image_free);
  if (!pixels) throw InputError(file, "is a damaged JPEG");
  Image image(width, height);
  std::copy_n(reinterpret_cast<const Rgba*>(pixels.get()), image.values().size(), image.values().begin());
  return image;
}

}  // namespace overland
