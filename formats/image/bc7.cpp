#include <bit>

#include "formats/image/block_compression.h"

namespace overland {
namespace {

struct Mode {
  int subsets, partition_bits, rotation_bits, swap_bits, colour_bits, alpha_bits;
  int low_bits;  ///< per subset: 2 if each end has its own extra lowest bit, 1 if they share one
  int index_bits, second_index_bits;
};

constexpr std::array<Mode, 8> kModes{{
    {3, 4, 0, 0, 4, 0, 2, 3, 0},
    {2, 6, 0, 0, 6, 0, 1, 3, 0},
    {3, 6, 0, 0, 5, 0, 0, 2, 0},
    {2, 6, 0, 0, 7, 0, 2, 2, 0},
    {1, 0, 2, 1, 5, 6, 0, 2, 3},
    {1, 0, 2, 0, 7, 8, 0, 2, 2},
    {1, 0, 0, 0, 7, 7, 2, 4, 0},
    {2, 6, 0, 0, 5, 5, 2, 2, 0},
}};

// By partition: each pixel's subset, in one or two bits; and a bit for each pixel whose index is stored a bit shorter.
constexpr std::array<uint16_t, 64> kTwoSubsets{
    0xCCCC, 0x8888, 0xEEEE, 0xECC8, 0xC880, 0xFEEC, 0xFEC8, 0xEC80, 0xC800, 0xFFEC, 0xFE80, 0xE800, 0xFFE8,
    0xFF00, 0xFFF0, 0xF000, 0xF710, 0x008E, 0x7100, 0x08CE, 0x008C, 0x7310, 0x3100, 0x8CCE, 0x088C, 0x3110,
    0x6666, 0x366C, 0x17E8, 0x0FF0, 0x718E, 0x399C, 0xAAAA, 0xF0F0, 0x5A5A, 0x33CC, 0x3C3C, 0x55AA, 0x9696,
    0xA55A, 0x73CE, 0x13C8, 0x324C, 0x3BDC, 0x6996, 0xC33C, 0x9966, 0x0660, 0x0272, 0x04E4, 0x4E40, 0x2720,
    0xC936, 0x936C, 0x39C6, 0x639C, 0x9336, 0x9CC6, 0x817E, 0xE718, 0xCCF0, 0x0FCC, 0x7744, 0xEE22};
constexpr std::array<uint32_t, 64> kThreeSubsets{
    0xAA685050, 0x6A5A5040, 0x5A5A4200, 0x5450A0A8, 0xA5A50000, 0xA0A05050, 0x5555A0A0, 0x5A5A5050,
    0xAA550000, 0xAA555500, 0xAAAA5500, 0x90909090, 0x94949494, 0xA4A4A4A4, 0xA9A59450, 0x2A0A4250,
    0xA5945040, 0x0A425054, 0xA5A5A500, 0x55A0A0A0, 0xA8A85454, 0x6A6A4040, 0xA4A45000, 0x1A1A0500,
    0x0050A4A4, 0xAAA59090, 0x14696914, 0x69691400, 0xA08585A0, 0xAA821414, 0x50A4A450, 0x6A5A0200,
    0xA9A58000, 0x5090A0A8, 0xA8A09050, 0x24242424, 0x00AA5500, 0x24924924, 0x24499224, 0x50A50A50,
    0x500AA550, 0xAAAA4444, 0x66660000, 0xA5A0A5A0, 0x50A050A0, 0x69286928, 0x44AAAA44, 0x66666600,
    0xAA444444, 0x54A854A8, 0x95809580, 0x96969600, 0xA85454A8, 0x80959580, 0xAA141414, 0x96960000,
    0xAAAA1414, 0xA05050A0, 0xA0A5A5A0, 0x96000000, 0x40804080, 0xA9A8A9A8, 0xAAAAAA44, 0x2A4A5254};
constexpr std::array<uint16_t, 64> kTwoAnchors{
    0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001,
    0x8001, 0x8001, 0x8001, 0x8001, 0x0005, 0x0101, 0x0005, 0x0005, 0x0101, 0x0101, 0x8001, 0x0005, 0x0101,
    0x0005, 0x0005, 0x0101, 0x0101, 0x0005, 0x0005, 0x8001, 0x8001, 0x0041, 0x0101, 0x0005, 0x0101, 0x8001,
    0x8001, 0x0005, 0x0101, 0x0005, 0x0005, 0x0005, 0x8001, 0x8001, 0x0041, 0x0041, 0x0005, 0x0041, 0x0101,
    0x8001, 0x8001, 0x0005, 0x0005, 0x8001, 0x8001, 0x8001, 0x8001, 0x8001, 0x0005, 0x0005, 0x8001};
constexpr std::array<uint16_t, 64> kThreeAnchors{
    0x8009, 0x0109, 0x8101, 0x8009, 0x8101, 0x8009, 0x8009, 0x8101, 0x8101, 0x8101, 0x8041, 0x8041, 0x8041,
    0x8021, 0x8009, 0x0109, 0x8009, 0x0109, 0x8101, 0x8009, 0x8009, 0x0109, 0x8041, 0x0501, 0x0029, 0x8101,
    0x0141, 0x0441, 0x8101, 0x8021, 0x8401, 0x8101, 0x8101, 0x8009, 0x8009, 0x0421, 0x0441, 0x0501, 0x0301,
    0x8401, 0x8041, 0x8009, 0x8101, 0x8021, 0x8009, 0x8041, 0x8041, 0x8101, 0x8009, 0x8009, 0x8021, 0x8021,
    0x8021, 0x8101, 0x8021, 0x8401, 0x8021, 0x8401, 0x8101, 0xA001, 0x8009, 0x9001, 0x8009, 0x0109};

using Channels = std::array<int, 4>;
using Indices = std::array<int, 16>;

class BitReader {
 public:
  explicit BitReader(ByteSpan block) : block_(block) {}
  int take(int count) {
    int value = 0;
    for (int i = 0; i < count; ++i, ++position_) value |= (block_[position_ / 8] >> (position_ % 8) & 1) << i;
    return value;
  }

 private:
  ByteSpan block_;
  size_t position_ = 0;
};

std::array<Channels, 6> read_ends(BitReader& bits, const Mode& mode) {
  std::array<Channels, 6> ends{};
  const auto width_of = [&](int channel) { return channel < 3 ? mode.colour_bits : mode.alpha_bits; };
  for (int channel = 0; channel < 4; ++channel) {
    for (int end = 0; end < 2 * mode.subsets; ++end) ends[end][channel] = bits.take(width_of(channel));
  }
  const int extra = mode.low_bits > 0 ? 1 : 0;
  int low = 0;
  for (int end = 0; end < 2 * mode.subsets; ++end) {
    if (mode.low_bits == 2 || end % 2 == 0) low = bits.take(extra);
    for (int channel = 0; channel < 4; ++channel) {
      const int width = width_of(channel) + extra;
      const int value = (ends[end][channel] << extra | low) << (8 - width);
      ends[end][channel] = width_of(channel) == 0 ? 255 : value | value >> width;
    }
  }
  return ends;
}

/// As weights of the second end, from 0 to 64.
Indices read_weights(BitReader& bits, int width, int anchors) {
  Indices weights{};
  const int last = (1 << width) - 1;
  for (int i = 0; i < 16; ++i) weights[i] = (bits.take(width - (anchors >> i & 1)) * 64 + last / 2) / last;
  return weights;
}

}  // namespace

BlockPixels decode_bc7(ByteSpan block) {
  BlockPixels pixels;
  pixels.fill({0, 0, 0, 0});
  if (block[0] == 0) return pixels;  // a reserved mode
  const int number = std::countr_zero(block[0]);
  const Mode& mode = kModes.at(number);
  BitReader bits(block);
  bits.take(number + 1);
  const int partition = bits.take(mode.partition_bits);
  const int rotation = bits.take(mode.rotation_bits);
  const bool swaps_indices = bits.take(mode.swap_bits) != 0;
  const std::array<Channels, 6> ends = read_ends(bits, mode);
  const int anchors = mode.subsets == 1 ? 1 : (mode.subsets == 2 ? kTwoAnchors : kThreeAnchors).at(partition);
  Indices colour_weights = read_weights(bits, mode.index_bits, anchors);
  Indices alpha_weights =
      mode.second_index_bits > 0 ? read_weights(bits, mode.second_index_bits, anchors) : colour_weights;
  if (swaps_indices) std::swap(colour_weights, alpha_weights);

  for (size_t i = 0; i < pixels.size(); ++i) {
    const size_t subset = mode.subsets == 1   ? 0
                          : mode.subsets == 2 ? kTwoSubsets.at(partition) >> i & 1
                                              : kThreeSubsets.at(partition) >> (2 * i) & 3;
    std::array<uint8_t, 4> value{};
    for (size_t channel = 0; channel < value.size(); ++channel) {
      const int weight = (channel < 3 ? colour_weights : alpha_weights)[i];
      value[channel] = static_cast<uint8_t>(
          (ends[2 * subset][channel] * (64 - weight) + ends[2 * subset + 1][channel] * weight + 32) >> 6);
    }
    if (rotation > 0) std::swap(value[3], value[rotation - 1]);
    pixels[i] = {value[0], value[1], value[2], value[3]};
  }
  return pixels;
}

}  // namespace overland
