#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <span>
#include <string_view>

namespace overland {

/// A running 64-bit hash, for telling whether two versions of some data differ. It is no defence against forgery.
class Digest {
 public:
  template <std::integral... Numbers>
  Digest& add(Numbers... numbers) {
    ((bits_ = std::rotl((bits_ ^ static_cast<uint64_t>(numbers)) * 0x9E3779B97F4A7C15, 29)), ...);
    return *this;
  }
  Digest& add(float number) { return add(std::bit_cast<uint32_t>(number)); }
  Digest& add(std::string_view text) { return add_bytes(std::span(text.data(), text.size())); }

  /// The items must have no padding.
  template <typename T, size_t Extent>
  Digest& add_bytes(std::span<T, Extent> items) {
    for (const std::byte byte : std::as_bytes(items)) add(static_cast<uint8_t>(byte));
    return add(items.size());
  }

  [[nodiscard]] uint64_t value() const { return bits_; }

 private:
  uint64_t bits_ = 1;
};

}  // namespace overland
