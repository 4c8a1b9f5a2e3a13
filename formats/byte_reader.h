#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace overland {

using Bytes = std::vector<uint8_t>;
using ByteSpan = std::span<const uint8_t>;

static_assert(std::endian::native == std::endian::little, "every format is little-endian and is read without swapping");

inline std::string_view as_text(ByteSpan bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }
inline ByteSpan as_bytes(std::string_view text) { return {reinterpret_cast<const uint8_t*>(text.data()), text.size()}; }

/// A cursor over bytes that throws `InputError` instead of reading past their end.
/// It borrows both the bytes and the file name.
class ByteReader {
 public:
  ByteReader(ByteSpan bytes, std::string_view file) : bytes_(bytes), file_(file) {}

  uint8_t u8() { return read<uint8_t>(); }
  uint16_t u16() { return read<uint16_t>(); }
  uint32_t u32() { return read<uint32_t>(); }
  uint64_t u64() { return read<uint64_t>(); }
  int8_t i8() { return read<int8_t>(); }
  int16_t i16() { return read<int16_t>(); }
  int32_t i32() { return read<int32_t>(); }
  float f32() { return read<float>(); }
  /// A float that must be neither NaN nor infinite; `what` names it in the error.
  float finite_f32(std::string_view what);

  ByteSpan bytes(uint64_t count) {
    if (count > remaining()) fail_short(count);
    const auto taken = static_cast<size_t>(count);
    position_ += taken;
    return bytes_.subspan(position_ - taken, taken);
  }
  void skip(uint64_t count) { bytes(count); }
  /// Exactly `count` bytes, NULs included.
  std::string_view chars(uint64_t count) { return as_text(bytes(count)); }
  /// A field of `count` bytes whose text ends at the first NUL, or fills it.
  std::string_view padded_text(uint64_t count);
  /// Text up to and without a NUL, which is consumed.
  std::string_view terminated_text();

  /// A second cursor over the same bytes, at `offset` from their start.
  [[nodiscard]] ByteReader at(uint64_t offset) const;
  /// Consumes `count` bytes and returns a cursor confined to them.
  ByteReader slice(uint64_t count) { return {bytes(count), file_}; }

  /// Checks that `count` items of at least `item_bytes` each can follow. Call it before a count sizes anything.
  size_t expect(uint64_t count, uint64_t item_bytes, std::string_view items) const;  // NOLINT(modernize-use-nodiscard)
  [[noreturn]] void fail(std::string_view cause) const;

  [[nodiscard]] size_t position() const { return position_; }
  [[nodiscard]] size_t size() const { return bytes_.size(); }
  [[nodiscard]] size_t remaining() const { return bytes_.size() - position_; }
  [[nodiscard]] bool done() const { return remaining() == 0; }
  [[nodiscard]] std::string_view file() const { return file_; }

 private:
  template <typename T>
  T read() {
    T value;
    std::memcpy(&value, bytes(sizeof(T)).data(), sizeof(T));
    return value;
  }
  [[noreturn]] void fail_short(uint64_t wanted) const;

  ByteSpan bytes_;
  std::string_view file_;
  size_t position_ = 0;
};

}  // namespace overland
