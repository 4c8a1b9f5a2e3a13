#pragma once

#include <cstdint>
#include <span>

#include <glm/vec2.hpp>

#include "formats/grid.h"

/// Gradient noise (Perlin, "Improving Noise", 2002) with mean 0, nearly always within -0.5..0.5.
namespace overland {

constexpr float kNoiseDeviation = 0.176F;

/// Well-mixed bits for a pair of integers.
constexpr uint32_t hash(int x, int y, uint32_t seed) {
  uint32_t bits =
      static_cast<uint32_t>(x) * 0x9E3779B1U ^ (static_cast<uint32_t>(y) * 0x85EBCA77U + seed * 0xC2B2AE3DU);
  bits = (bits ^ bits >> 15) * 0x2C1B3C6DU;
  bits = (bits ^ bits >> 13) * 0x297A2D39U;
  return bits ^ bits >> 16;
}

/// Evenly in 0..1.
constexpr float hash_unit(int x, int y, uint32_t seed) { return static_cast<float>(hash(x, y, seed) >> 8) * 0x1p-24F; }

/// Noise over integer sample positions. It counts in fixed point, so it is as fine far from the origin as near it.
class NoiseField {
 public:
  /// `frequency` is in waves per sample.
  constexpr NoiseField(double frequency, uint32_t seed)
      : step_(static_cast<uint32_t>(frequency * 65536)), seed_(seed) {}

  [[nodiscard]] float at(int x, int y) const;
  /// Adds `gain * at(first_x + i * stride, y)` to `out[i]`: the very same numbers, computed with SIMD.
  void add_row(int first_x, int stride, int y, float gain, std::span<float> out) const;
  /// The same for a whole grid, several times as quickly. It rounds in another way than `at`, though alike for any
  /// grid.
  void add_grid(glm::ivec2 first, int stride, float gain, Grid<float>& out) const;
  /// How much of the noise samples `stride` apart can show without aliasing, from 1 down to 0.
  [[nodiscard]] float resolved_at(int stride) const;

 private:
  uint32_t step_;
  uint32_t seed_;
};

/// Noise at (u, v) in 0..1 that repeats seamlessly, with `waves_u` by `waves_v` waves to the square.
float tiling_noise(float u, float v, int waves_u, int waves_v, uint32_t seed);

}  // namespace overland
