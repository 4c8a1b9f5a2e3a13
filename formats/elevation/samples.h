#pragma once

#include <optional>

#include "formats/byte_reader.h"

namespace overland {

/// How one height is stored.
struct SampleType {
  enum class Kind : uint8_t { kUnsigned, kSigned, kFloat };

  Kind kind = Kind::kUnsigned;
  int bytes = 2;  ///< 1, 2 or 4; a float may also have 8
  bool is_big_endian = false;

  /// Such as "u16be".
  [[nodiscard]] std::string name() const;
  static std::optional<SampleType> named(std::string_view name);
  /// Of a whole number.
  [[nodiscard]] double lowest_code() const;
  [[nodiscard]] double highest_code() const;

  bool operator==(const SampleType&) const = default;
};

/// `out[i]` becomes the sample at `(columns[i] - first) * pitch` in `row`, which the caller has checked. A float that
/// is no possible height becomes NaN.
void decode_samples(const uint8_t* row, SampleType type, size_t pitch, std::span<const int> columns, int first,
                    float* out);

}  // namespace overland
