#include "formats/image/block_compression.h"

namespace overland {
namespace {

Rgba from_565(uint16_t bits) {
  const auto widened = [](int value, int width) {
    return static_cast<uint8_t>(value << (8 - width) | value >> (2 * width - 8));
  };
  return {widened(bits >> 11, 5), widened(bits >> 5 & 0x3F, 6), widened(bits & 0x1F, 5)};
}

uint8_t weighted(int a, int a_parts, int b, int b_parts) {
  return static_cast<uint8_t>((a * a_parts + b * b_parts) / (a_parts + b_parts));
}

Rgba weighted(Rgba a, int a_parts, Rgba b, int b_parts) {
  return {weighted(a.r, a_parts, b.r, b_parts), weighted(a.g, a_parts, b.g, b_parts),
          weighted(a.b, a_parts, b.b, b_parts)};
}

BlockPixels decode_colours(ByteSpan block, bool may_be_transparent) {
  ByteReader reader(block, {});
  const uint16_t first = reader.u16();
  const uint16_t second = reader.u16();
  const Rgba a = from_565(first);
  const Rgba b = from_565(second);
  const std::array<Rgba, 4> palette = may_be_transparent && first <= second
                                          ? std::array{a, b, weighted(a, 1, b, 1), Rgba{0, 0, 0, 0}}
                                          : std::array{a, b, weighted(a, 2, b, 1), weighted(a, 1, b, 2)};
  const uint32_t indices = reader.u32();
  BlockPixels pixels;
  for (size_t i = 0; i < pixels.size(); ++i) pixels[i] = palette[indices >> (2 * i) & 3];
  return pixels;
}

}  // namespace

BlockPixels decode_bc1(ByteSpan block) { return decode_colours(block, true); }

BlockPixels decode_bc2(ByteSpan block) {
  BlockPixels pixels = decode_colours(block.subspan(8), false);
  for (size_t i = 0; i < pixels.size(); ++i)
    pixels[i].a = static_cast<uint8_t>((block[i / 2] >> (i % 2 * 4) & 0xF) * 17);
  return pixels;
}

BlockPixels decode_bc3(ByteSpan block) {
  std::array<uint8_t, 8> palette{block[0], block[1], 0, 0, 0, 0, 0, 255};
  const int steps = block[0] > block[1] ? 7 : 5;
  for (int i = 1; i < steps; ++i) palette[i + 1] = weighted(block[0], steps - i, block[1], i);
  const uint64_t indices = ByteReader(block, {}).u64() >> 16;
  BlockPixels pixels = decode_colours(block.subspan(8), false);
  for (size_t i = 0; i < pixels.size(); ++i) pixels[i].a = palette[indices >> (3 * i) & 7];
  return pixels;
}

}  // namespace overland
