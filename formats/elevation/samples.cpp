#include "formats/elevation/samples.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

namespace overland {
namespace {

/// Beyond it lie only the marks that tools use for "no data", such as the lowest float.
constexpr double kLargestHeight = 1e20;

template <typename T, bool IsSwapped>
void decode_all(const uint8_t* row, size_t pitch, std::span<const int> columns, int first, float* out) {
  for (size_t i = 0; i < columns.size(); ++i) {
    std::array<uint8_t, sizeof(T)> bytes;
    std::memcpy(bytes.data(), row + static_cast<size_t>(columns[i] - first) * pitch, sizeof(T));
    if constexpr (IsSwapped) std::reverse(bytes.begin(), bytes.end());
    const T value = std::bit_cast<T>(bytes);
    if constexpr (std::is_floating_point_v<T>) {
      out[i] = std::abs(value) < kLargestHeight ? static_cast<float>(value) : std::nanf("");
    } else {
      out[i] = static_cast<float>(value);
    }
  }
}

template <typename T>
auto decoder_of(SampleType type) {
  return type.is_big_endian ? decode_all<T, true> : decode_all<T, false>;
}

}  // namespace

std::string SampleType::name() const {
  return fmt::format("{}{}{}", "usf"[static_cast<int>(kind)], 8 * bytes, is_big_endian ? "be" : "");
}

std::optional<SampleType> SampleType::named(std::string_view name) {
  if (const SampleType wide{Kind::kFloat, 8}; name == wide.name()) return wide;
  for (const Kind kind : {Kind::kUnsigned, Kind::kSigned, Kind::kFloat}) {
    for (const SampleType type : {SampleType{kind, 1}, {kind, 2}, {kind, 4}, {kind, 2, true}, {kind, 4, true}}) {
      if (type.name() == name && (kind != Kind::kFloat || type.bytes == 4)) return type;
    }
  }
  return std::nullopt;
}

double SampleType::lowest_code() const { return kind == Kind::kSigned ? -std::exp2(8 * bytes - 1) : 0; }
double SampleType::highest_code() const { return lowest_code() + std::exp2(8 * bytes) - 1; }

void decode_samples(const uint8_t* row, SampleType type, size_t pitch, std::span<const int> columns, int first,
                    float* out) {
  const bool is_signed = type.kind == SampleType::Kind::kSigned;
  const auto decode = type.kind == SampleType::Kind::kFloat
                          ? (type.bytes == 8 ? decoder_of<double>(type) : decoder_of<float>(type))
                      : type.bytes == 1 ? (is_signed ? decoder_of<int8_t>(type) : decoder_of<uint8_t>(type))
                      : type.bytes == 2 ? (is_signed ? decoder_of<int16_t>(type) : decoder_of<uint16_t>(type))
                                        : (is_signed ? decoder_of<int32_t>(type) : decoder_of<uint32_t>(type));
  decode(row, pitch, columns, first, out);
}

}  // namespace overland
