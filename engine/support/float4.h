#pragma once

#include <bit>
#include <cstdint>

#include <glm/vec3.hpp>

#include "formats/image/image.h"

namespace overland {

/// A colour from 0 to 255 in one SIMD register, for loops over every sample of a chunk. It is GCC's and Clang's vector
/// type, with their operators.
using Float4 = float __attribute__((vector_size(16)));

inline Float4 to_float4(glm::vec3 colour, float alpha = 255) { return Float4{colour.r, colour.g, colour.b, alpha}; }

inline Float4 to_float4(Rgba colour) {
  using Int4 = int32_t __attribute__((vector_size(16)));
  // Masks and a product take the place of shifts by lane, which SSE2 lacks.
  const auto bits = std::bit_cast<uint32_t>(colour);
  const auto low = static_cast<int32_t>(bits);
  const Int4 channels = Int4{low, low, low, static_cast<int32_t>(bits >> 24)} & Int4{0xFF, 0xFF00, 0xFF0000, 0xFF};
  return __builtin_convertvector(channels, Float4) * Float4{1, 0x1p-8F, 0x1p-16F, 1};
}

inline Float4 at_least(Float4 values, float least) { return values > least ? values : Float4{} + least; }
inline Float4 at_most(Float4 values, float most) { return values < most ? values : Float4{} + most; }
inline Float4 blend(Float4 from, Float4 to, float share) { return from + (to - from) * share; }

inline Rgba to_rgba(Float4 colour) {
  using Int4 = int32_t __attribute__((vector_size(16)));
  const Int4 whole = __builtin_convertvector(at_most(at_least(colour + 0.5F, 0), 255), Int4);
  return std::bit_cast<Rgba>(static_cast<uint32_t>(whole[0] | whole[1] << 8 | whole[2] << 16) |
                             static_cast<uint32_t>(whole[3]) << 24);
}

}  // namespace overland
