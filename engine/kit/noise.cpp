#include "engine/kit/noise.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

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

/// Calls `step(i, low, high, t, faded)` for each vector of `count` samples, with what `Axis` has for them.
template <typename Step>
HWY_INLINE void for_columns(uint32_t first, uint32_t stride, size_t count, const Step& step) {
  const Floats floats;
  const Words words;
  const size_t lanes = hn::Lanes(floats);
  auto fixed = hn::Add(hn::Set(words, first), hn::Mul(hn::Iota(words, 0), hn::Set(words, stride)));
  for (size_t i = 0; i < count; i += lanes) {
    const auto low = hn::Mul(hn::ShiftRight<16>(fixed), hn::Set(words, kColumnMix));
    const auto t = hn::Mul(to_float(hn::And(fixed, hn::Set(words, kFractionMask))), hn::Set(floats, kFractionUnit));
    const auto ease =
        hn::Add(hn::Mul(t, hn::Sub(hn::Mul(t, hn::Set(floats, 6)), hn::Set(floats, 15))), hn::Set(floats, 10));
    step(i, low, hn::Add(low, hn::Set(words, kColumnMix)), t, hn::Mul(hn::Mul(hn::Mul(t, t), t), ease));
    fixed = hn::Add(fixed, hn::Set(words, stride * static_cast<uint32_t>(lanes)));
  }
}

/// Adds as many lanes as there is room for from `i` on.
HWY_INLINE void add_to(std::span<float> out, size_t i, hn::Vec<Floats> values) {
  const Floats floats;
  if (i + hn::Lanes(floats) <= out.size())
    return hn::StoreU(hn::Add(hn::LoadU(floats, &out[i]), values), floats, &out[i]);
  std::array<float, hn::MaxLanes(floats)> rest{};
  hn::StoreU(values, floats, rest.data());
  for (size_t lane = 0; i + lane < out.size(); ++lane) out[i + lane] += rest[lane];
}

/// Mirrors `blend_corners` step by step and avoids fused multiply-add, so that every processor gives the same bits.
void add_noise_row(uint32_t first, uint32_t step, Axis y, float gain, std::span<float> out) {
  const Floats floats;
  for_columns(first, step, out.size(), [&](size_t i, auto low, auto high, auto t, auto faded) HWY_ATTR {
    const auto from_high = hn::Sub(t, hn::Set(floats, 1));
    const auto south = mix(corners(low, y.low, t, y.t), corners(high, y.low, from_high, y.t), faded);
    const auto north = mix(corners(low, y.high, t, y.t - 1), corners(high, y.high, from_high, y.t - 1), faded);
    const auto noise = hn::Mul(mix(south, north, hn::Set(floats, fade(y.t))), hn::Set(floats, kGradientUnit));
    add_to(out, i, hn::Mul(noise, hn::Set(floats, gain)));
  });
}

/// Between two lines of the lattice, the noise follows from its value and its slope on each, which many rows share.
void add_noise_grid(glm::uvec2 first, uint32_t step, uint32_t seed, float gain, Grid<float>& out) {
  const Floats floats;
  const size_t lanes = hn::Lanes(floats);
  const size_t width = (out.width() + lanes - 1) / lanes * lanes;
  std::vector<float> storage(4 * width);
  std::array<float*, 2> lines{storage.data(), &storage[2 * width]};  // values, and then slopes
  const auto trace = [&](uint32_t row, float* line) HWY_ATTR {
    for_columns(first.x, step, width, [&](size_t i, auto low, auto high, auto t, auto faded) HWY_ATTR {
      const auto zero = hn::Zero(floats);
      const auto value = mix(corners(low, row, t, 0), corners(high, row, hn::Sub(t, hn::Set(floats, 1)), 0), faded);
      hn::StoreU(value, floats, line + i);
      hn::StoreU(mix(corners(low, row, zero, 1), corners(high, row, zero, 1), faded), floats, line + width + i);
    });
  };
  int traced = -2;
  for (int j = 0; j < out.height(); ++j) {
    const uint32_t fixed = first.y + step * j;
    const Axis y = row_axis(fixed, seed);
    if (const auto south = static_cast<int>(fixed >> 16); south != traced) {
      south == traced + 1 ? std::swap(lines[0], lines[1]) : trace(y.low, lines[0]);
      trace(y.high, lines[1]);
      traced = south;
    }
    const float north = fade(y.t) * gain * kGradientUnit;
    const float south = gain * kGradientUnit - north;
    for (size_t i = 0; i < width; i += lanes) {
      const auto part = [&](const float* line, float share, float rise) HWY_ATTR {
        return hn::Add(hn::Mul(hn::LoadU(floats, line + i), hn::Set(floats, share)),
                       hn::Mul(hn::LoadU(floats, line + width + i), hn::Set(floats, share * rise)));
      };
      add_to(out.row(j), i, hn::Add(part(lines[0], south, y.t), part(lines[1], north, y.t - 1)));
    }
  }
}

}  // namespace overland::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace overland {

HWY_EXPORT(add_noise_row);
HWY_EXPORT(add_noise_grid);

float NoiseField::at(int x, int y) const {
  return blend_corners(column_axis(to_fixed(x, step_, seed_)), row_axis(to_fixed(y, step_, seed_), seed_));
}

void NoiseField::add_row(int first_x, int stride, int y, float gain, std::span<float> out) const {
  if (gain == 0) return;
  const Axis row = row_axis(to_fixed(y, step_, seed_), seed_);
  HWY_DYNAMIC_DISPATCH(add_noise_row)(to_fixed(first_x, step_, seed_), step_ * stride, row, gain, out);
}

void NoiseField::add_grid(glm::ivec2 first, int stride, float gain, Grid<float>& out) const {
  if (gain == 0) return;
  const glm::uvec2 fixed(to_fixed(first.x, step_, seed_), to_fixed(first.y, step_, seed_));
  HWY_DYNAMIC_DISPATCH(add_noise_grid)(fixed, step_ * stride, seed_, gain, out);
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
