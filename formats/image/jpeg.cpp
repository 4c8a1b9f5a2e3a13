#include "formats/image/jpeg.h"

#include <memory>
#include <new>

#include <stb_image.h>
#include <stb_image_write.h>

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

Bytes encode_jpeg(const Image& image) {
  constexpr int kQuality = 92;  // above 90, colour keeps its full resolution
  Bytes file;
  const auto append = [](void* out, void* bytes, int count) {
    Bytes& so_far = *static_cast<Bytes*>(out);
    so_far.insert(so_far.end(), static_cast<uint8_t*>(bytes), static_cast<uint8_t*>(bytes) + count);
  };
  if (stbi_write_jpg_to_func(append, &file, image.width(), image.height(), sizeof(Rgba), image.values().data(),
                             kQuality) == 0)
    throw std::bad_alloc();
  return file;
}

}  // namespace overland
