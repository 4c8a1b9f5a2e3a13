#include <fmt/core.h>

#include "formats/image/block_compression.h"
#include "formats/image/picture.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr size_t kPixelsAt = 128;
constexpr size_t kExtendedPixelsAt = 148;

/// Either blocks of 4 x 4 pixels, or single pixels with a mask for each channel.
struct Coding {
  size_t bytes = 0;
  BlockPixels (*decode_block)(ByteSpan) = nullptr;
  std::array<uint32_t, 4> masks{};

  [[nodiscard]] uint64_t units(int width, int height) const {
    const int side = decode_block != nullptr ? 4 : 1;
    return static_cast<uint64_t>((width + side - 1) / side) * ((height + side - 1) / side);
  }
};

Coding dxgi_coding(const ByteReader& file) {
  const uint32_t format = file.at(kPixelsAt).u32();
  const auto is_among = [&](uint32_t first, uint32_t last) { return format >= first && format <= last; };
  if (is_among(70, 72)) return {8, decode_bc1};
  if (is_among(73, 75)) return {16, decode_bc2};
  if (is_among(76, 78)) return {16, decode_bc3};
  if (is_among(97, 99)) return {16, decode_bc7};
  if (is_among(27, 29)) return {4, nullptr, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}};
  if (format == 87 || format == 91) return {4, nullptr, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}};
  if (format == 88 || format == 93) return {4, nullptr, {0xFF0000, 0xFF00, 0xFF, 0}};
  file.fail(fmt::format("uses DXGI format {}; BC1, BC2, BC3, BC7 and 8-bit colour are supported", format));
}

Coding masked_coding(ByteReader format, uint32_t flags) {
  constexpr uint32_t kHasAlpha = 0x1;
  constexpr uint32_t kLuminance = 0x20000;
  const uint32_t bits = format.u32();
  if (bits < 8 || bits > 32 || bits % 8 != 0)
    format.fail(fmt::format("has {} bits to a pixel; 8, 16, 24 and 32 are supported", bits));
  Coding coding{bits / 8, nullptr, {format.u32(), format.u32(), format.u32(), format.u32()}};
  if ((flags & kLuminance) != 0) coding.masks[1] = coding.masks[2] = coding.masks[0];
  if ((flags & kHasAlpha) == 0) coding.masks[3] = 0;
  return coding;
}

Image read_blocks(ByteReader data, const Coding& coding, Image image) {
  for (int top = 0; top < image.height(); top += 4) {
    for (int left = 0; left < image.width(); left += 4) {
      const BlockPixels block = coding.decode_block(data.bytes(coding.bytes));
      for (int i = 0; i < 16; ++i) {
        if (image.contains(left + i % 4, top + i / 4)) image(left + i % 4, top + i / 4) = block[i];
      }
    }
  }
  return image;
}

Image read_masked(ByteReader data, const Coding& coding, Image image) {
  for (Rgba& pixel : image.values()) {
    uint32_t bits = 0;
    std::memcpy(&bits, data.bytes(coding.bytes).data(), coding.bytes);
    const auto channel = [&](size_t i, uint8_t absent) {
      return coding.masks[i] == 0 ? absent
                                  : static_cast<uint8_t>(uint64_t{bits & coding.masks[i]} * 255 / coding.masks[i]);
    };
    pixel = {channel(0, 0), channel(1, 0), channel(2, 0), channel(3, 255)};
  }
  return image;
}

}  // namespace

Image decode_dds(ByteSpan bytes, std::string_view file, int least_side) {
  constexpr uint32_t kHasCode = 0x4;
  const ByteReader whole(bytes, file);
  if (whole.at(0).chars(4) != "DDS ") whole.fail("is not a DDS picture");
  int height = whole.at(12).i32();
  int width = whole.at(16).i32();
  check_picture_size(width, height, file);
  const uint32_t flags = whole.at(80).u32();
  const std::string_view code = (flags & kHasCode) != 0 ? whole.at(84).chars(4) : "";
  const Coding coding = code.empty()                       ? masked_coding(whole.at(88), flags)
                        : code == "DX10"                   ? dxgi_coding(whole)
                        : code == "DXT1"                   ? Coding{8, decode_bc1}
                        : code == "DXT2" || code == "DXT3" ? Coding{16, decode_bc2}
                        : code == "DXT4" || code == "DXT5" ? Coding{16, decode_bc3}
                                                           : Coding{};
  if (coding.bytes == 0)
    whole.fail("uses the coding " + to_utf8(code) + "; BC1, BC2, BC3, BC7 and 8-bit colour are supported");

  ByteReader data = whole.at(code == "DX10" ? kExtendedPixelsAt : kPixelsAt);
  for (uint32_t levels = whole.at(28).u32(); levels > 1 && std::min(width, height) / 2 >= least_side; --levels) {
    data.skip(coding.units(width, height) * coding.bytes);
    width /= 2;
    height /= 2;
  }
  data.expect(coding.units(width, height), coding.bytes, coding.decode_block != nullptr ? "blocks" : "pixels");
  return (coding.decode_block != nullptr ? read_blocks : read_masked)(data, coding, Image(width, height));
}

}  // namespace overland
