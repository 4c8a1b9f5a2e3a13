#include "formats/warcraft/mpq_cipher.h"

#include <array>

namespace overland::warcraft {
namespace {

/// The cipher's table comes from one generator, which deals its numbers to five tables in turn. This is the fifth.
constexpr std::array<uint32_t, 256> kCipherTable = [] {
  std::array<uint32_t, 256> table{};
  uint32_t state = 0x100001;
  for (uint32_t& entry : table) {
    for (int half = 0; half < 10; ++half) {
      state = (state * 125 + 3) % 0x2AAAAB;
      entry = entry << 16 | (state & 0xFFFF);
    }
  }
  return table;
}();

}  // namespace

void decrypt(std::span<uint8_t> bytes, uint32_t key) {
  uint32_t carry = 0xEEEEEEEE;
  for (size_t at = 0; at + sizeof key <= bytes.size(); at += sizeof key) {
    uint32_t word = 0;
    std::memcpy(&word, &bytes[at], sizeof word);
    carry += kCipherTable.at(key & 0xFF);
    word ^= key + carry;
    key = ((~key << 21) + 0x11111111) | key >> 11;
    carry = carry * 33 + word + 3;
    std::memcpy(&bytes[at], &word, sizeof word);
  }
}

std::vector<uint32_t> as_words(const Bytes& bytes) {
  std::vector<uint32_t> words(bytes.size() / sizeof(uint32_t));
  if (!words.empty()) std::memcpy(words.data(), bytes.data(), words.size() * sizeof(uint32_t));
  return words;
}

}  // namespace overland::warcraft
