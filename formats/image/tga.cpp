#include <memory>

#include <stb_image.h>

#include "formats/image/picture.h"

namespace overland {

Image decode_tga(ByteSpan bytes, std::string_view file) {
  constexpr size_t kHeaderBytes = 18;
  constexpr int kRunLengthCoded = 8;
  constexpr uint64_t kLongestRun = 128;
  // TGA has no magic word. Checking the header here also keeps stb_image from trying its other decoders.
  const ByteReader header(bytes, file);
  const int kind = bytes.size() >= kHeaderBytes && bytes[1] <= 1 ? bytes[2] : 0;
  if ((kind & ~kRunLengthCoded) < 1 || (kind & ~kRunLengthCoded) > 3)
    header.fail("is not a BLP, DDS, PNG or TGA picture");
  int width = header.at(12).u16();
  int height = header.at(14).u16();
  check_picture_size(width, height, file);
  const uint64_t stored = static_cast<uint64_t>(width) * height / ((kind & kRunLengthCoded) != 0 ? kLongestRun : 1);
  header.at(kHeaderBytes + bytes[0]).expect(stored, std::max(header.at(16).u8() / 8, 1), "pixels");

  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(bytes.data(), static_cast<int>(bytes.size()), &width, &height, nullptr, sizeof(Rgba)),
      stbi_image_free);
  if (!pixels) header.fail("is a damaged TGA picture");
  Image image(width, height);
  std::copy_n(reinterpret_cast<const Rgba*>(pixels.get()), image.values().size(), image.values().begin());
  return image;
}

Bytes encode_tga(const Image& picture) {
  constexpr uint8_t kTrueColour = 2;
  Bytes bytes(18 + 3 * picture.values().size());
  bytes[2] = kTrueColour;
  size_t at = 12;
  for (const int word : {picture.width(), picture.height(), 24}) {
    for (const int shift : {0, 8}) bytes[at++] = static_cast<uint8_t>(word >> shift);
  }
  for (int y = picture.height() - 1; y >= 0; --y) {
    for (const Rgba pixel : picture.row(y)) {
      for (const uint8_t channel : {pixel.b, pixel.g, pixel.r}) bytes[at++] = channel;
    }
  }
  return bytes;
}

}  // namespace overland
