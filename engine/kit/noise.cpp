#include "engine/kit/noise.h"

#include <algorithm>
#include <cmath>

// Highway compiles this file once per instruction set; what is guarded here must appear only once.
#ifndef OVERLAND_NOISE_SCALAR
#define OVERLAND_NOISE_SCALAR
namespace overland {
namespace {

constexpr uint32_t kColumnMix = 0x9E3779B1U;
constexpr uint32_t kCornerMix = 0x2C1B3C6DU;
constexpr uint32_t kFractionMask = 0xFFFF;
constexpr float kFractionUnit = 0x1p-16F;
constexpr float kGradientUnit = 0x1p-31F;

/// One axis of a position: the hashed lattice lines on either side, and how far it is from the first to the second.
struct Axis {
  uint32_t low;
  uint32_t high;
  float t;
};

float fade(float t) { return t * t * t * (t * (t * 6 - 15) + 10); }

float corner(uint32_t bits, float dx, float dy) {
  bits = (bits ^ bits >> 15) * kCornerMix;
  return static_cast<float>(static_cast<int32_t>(bits)) * dx +
         static_cast<float>(static_cast<int32_t>(bits << 10)) * dy;
}

float blend_corners(Axis x, Axis y) {
  const float sw = corner(x.low ^ y.low, x.t, y.t);
  const float se = corner(x.high ^ y.low, x.t - 1, y.t);
  const float nw = corner(x.low ^ y.high, x.t, y.t - 1);
  const float ne = corner(x.high ^ y.high, x.t - 1, y.t - 1);
  const float south = sw + (se - sw) * fade(x.t);
  const float north = nw + (ne - nw) * fade(x.t);
  return (south + (north - south) * fade(y.t)) * kGradientUnit;
}

Axis column_axis(uint32_t fixed) {
  const uint32_t low = (fixed >> 16) * kColumnMix;
  return {low, low + kColumnMix, static_cast<float>(fixed & kFractionMask) * kFractionUnit};
}

Axis row_axis(uint32_t fixed, uint32_t seed) {
  const auto line = static_cast<int>(fixed >> 16);
  return {hash(0, line, seed), hash(0, line + 1, seed), static_cast<float>(fixed & kFractionMask) * kFractionUnit};
}

/// Each seed shifts the lattice, so that fields do not all vanish on the same lines. The shift also keeps the place
/// where the fixed point wraps away from small negative positions.
uint32_t to_fixed(int position, uint32_t step, uint32_t seed) {
  return static_cast<uint32_t>(position) * step + 0x1000000 + (seed * 40503 & kFractionMask);
}

}  // namespace
}  // namespace overland
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/kit/noise.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace overland::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Words = hn::RebindToUnsigned<Floats>;
using Ints = hn::RebindToSigned<Floats>;

HWY_INLINE hn::Vec<Floats> to_float(hn::Vec<Words> bits) { return hn::ConvertTo(Floats(), hn::BitCast(Ints(), bits)); }

HWY_INLINE hn::Vec<Floats> corners(hn::Vec<Words> column, uint32_t row, hn::Vec<Floats> dx, float dy) {
  auto bits = hn::Xor(column, hn::Set(Words(), row));
  bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<15>(bits)), hn::Set(Words(), kCornerMix));
  return hn::Add(hn::Mul(to_float(bits), dx), hn::Mul(to_float(hn::ShiftLeft<10>(bits)), hn::Set(Floats(), dy)));
}

HWY_INLINE hn::Vec<Floats> mix(hn::Vec<Floats> a, hn::Vec<Floats> b, hn::Vec<Floats> t) {
  return hn::Add(a, hn::Mul(hn::Sub(b, a), t));
}

/// Mirrors `blend_corners` step by step and avoids fused multiply-add, so that every processor gives the same bits.
void add_noise_row(uint32_t first, uint32_t step, Axis y, float gain, std::span<float> out) {
  const Floats floats;
  const Words words;
  const size_t lanes = hn::Lanes(floats);
  auto fixed = hn::Add(hn::Set(words, first), hn::Mul(hn::Iota(words, 0), hn::Set(words, step)));
  size_t i = 0;
  for (; i + lanes <= out.size(); i += lanes) {
    const auto low = hn::Mul(hn::ShiftRight<16>(fixed), hn::Set(words, kColumnMix));
    const auto high = hn::Add(low, hn::Set(words, kColumnMix));
    const auto t = hn::Mul(to_float(hn::And(fixed, hn::Set(words, kFractionMask))), hn::Set(floats, kFractionUnit));
    const auto from_high = hn::Sub(t, hn::Set(floats, 1));
    const auto ease =
        hn::Add(hn::Mul(t, hn::Sub(hn::Mul(t, hn::Set(floats, 6)), hn::Set(floats, 15))), hn::Set(floats, 10));
    const auto faded = hn::Mul(hn::Mul(hn::Mul(t, t), t), ease);
    const auto south = mix(corners(low, y.low, t, y.t), corners(high, y.low, from_high, y.t), faded);
    const auto north = mix(corners(low, y.high, t, y.t - 1), corners(high, y.high, from_high, y.t - 1), faded);
    const auto noise = hn::Mul(mix(south, north, hn::Set(floats, fade(y.t))), hn::Set(floats, kGradientUnit));
    hn::StoreU(hn::Add(hn::LoadU(floats, &out[i]), hn::Mul(noise, hn::Set(floats, gain))), floats, &out[i]);
    fixed = hn::Add(fixed, hn::Set(words, step * static_cast<uint32_t>(lanes)));
  }
  for (; i < out.size(); ++i) out[i] += blend_corners(column_axis(first + step * static_cast<uint32_t>(i)), y) * gain;
}

}  // namespace overland::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace overland {

HWY_EXPORT(add_noise_row);

float NoiseField::at(int x, int y) const {
  return blend_corners(column_axis(to_fixed(x, step_, seed_)), row_axis(to_fixed(y, step_, seed_), seed_));
}

void NoiseField::add_row(int first_x, int stride, int y, float gain, std::span<float> out) const {
  if (gain == 0) return;
  const Axis row = row_axis(to_fixed(y, step_, seed_), seed_);
  HWY_DYNAMIC_DISPATCH(add_noise_row)(to_fixed(first_x, step_, seed_), step_ * stride, row, gain, out);
}

float NoiseField::resolved_at(int stride) const {
  const float waves_per_step = static_cast<float>(step_) * kFractionUnit * static_cast<float>(stride);
  return std::clamp(1.5F - 1.8F * waves_per_step, 0.0F, 1.0F);
}

float tiling_noise(float u, float v, int waves_u, int waves_v, uint32_t seed) {
  const auto axis = [](float position, int waves, uint32_t axis_seed) {
    const float scaled = (position - std::floor(position)) * static_cast<float>(waves);
    const int line = std::min(static_cast<int>(scaled), waves - 1);
    return Axis{hash(line, 0, axis_seed), hash(line + 1 < waves ? line + 1 : 0, 0, axis_seed),
                scaled - static_cast<float>(line)};
  };
  // The shift keeps the lattice's zeros off the square's edges.
  const float shift = static_cast<float>(seed * 40503 & kFractionMask) * kFractionUnit;
  return blend_corners(axis(u + shift, waves_u, seed), axis(v + 3 * shift, waves_v, ~seed));
}

}  // namespace overland
#endif
