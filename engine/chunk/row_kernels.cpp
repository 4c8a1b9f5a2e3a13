#include "engine/chunk/row_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/chunk/row_kernels.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "engine/support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace overland::HWY_NAMESPACE {

void normals(std::span<const glm::vec2> slopes, std::span<Rgba> out) {
  for_lanes(out.size(), [&](auto floats, size_t i) HWY_ATTR {
    const hn::RebindToSigned<decltype(floats)> ints;
    auto x = hn::Zero(floats);
    auto y = hn::Zero(floats);
    hn::LoadInterleaved2(floats, &slopes[i].x, x, y);
    const auto length = hn::Sqrt(hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Set(floats, 1)));
    const auto scale = hn::Div(hn::Set(floats, -127), length);
    const auto red = hn::ConvertTo(ints, hn::Add(hn::Mul(x, scale), hn::Set(floats, 127.5F)));
    const auto green = hn::ConvertTo(ints, hn::Add(hn::Mul(y, scale), hn::Set(floats, 127.5F)));
    const auto texels = hn::Or(hn::Or(red, hn::ShiftLeft<8>(green)), hn::Set(ints, ~0xFFFF));
    hn::StoreU(texels, ints, reinterpret_cast<int32_t*>(&out[i]));
  });
}

uint16_t finest_row(const Grid<float>& heights, int y, Grid<uint16_t>& errors) {
  const hn::ScalableTag<int32_t> whole;
  auto largest = hn::Zero(whole);
  int32_t largest_of_rest = 0;
  const float* const row = &heights(0, y);
  uint16_t* const out = &errors(0, y);
  const ptrdiff_t width = heights.width();
  for_overlapping_lanes(heights.width() - 2, [&](auto floats, size_t i) HWY_ATTR {
    const hn::RebindToSigned<decltype(floats)> ints;
    const hn::Rebind<uint16_t, decltype(floats)> halves;
    const int x = static_cast<int>(i) + 1;
    const auto at = [&](int dx, int dy) HWY_ATTR { return hn::LoadU(floats, row + x + dx + dy * width); };
    const auto columns = hn::Add(hn::Iota(ints, 0), hn::Set(ints, x));
    const auto is_odd = hn::TestBit(columns, hn::Set(ints, 1));
    auto ends = hn::Add(at(-1, 0), at(1, 0));
    if (y % 2 == 1) {
      const auto falls = hn::RebindMask(floats, hn::TestBit(hn::Xor(columns, hn::Set(ints, y)), hn::Set(ints, 2)));
      const auto diagonal = hn::IfThenElse(falls, hn::Add(at(-1, 1), at(1, -1)), hn::Add(at(-1, -1), at(1, 1)));
      ends = hn::IfThenElse(hn::RebindMask(floats, is_odd), diagonal, hn::Add(at(0, -1), at(0, 1)));
    }
    const auto gap = hn::Abs(hn::Sub(at(0, 0), hn::Mul(ends, hn::Set(floats, 0.5F))));
    auto error = hn::ShiftRight<16>(hn::Add(hn::BitCast(ints, gap), hn::Set(ints, 0xFFFF)));
    if (y % 2 == 0) error = hn::IfThenElseZero(is_odd, error);
    hn::StoreU(hn::Max(hn::DemoteTo(halves, error), hn::LoadU(halves, out + x)), halves, out + x);
    if (y % 2 == 1) error = hn::IfThenZeroElse(is_odd, error);
    if constexpr (std::is_same_v<decltype(floats), hn::ScalableTag<float>>) {
      largest = hn::Max(largest, error);
    } else {
      largest_of_rest = std::max(largest_of_rest, hn::GetLane(error));
    }
  });
  return static_cast<uint16_t>(std::max(largest_of_rest, hn::GetLane(hn::MaxOfLanes(whole, largest))));
}

}  // namespace overland::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace overland {

HWY_EXPORT(normals);
HWY_EXPORT(finest_row);

void normal_row(std::span<const glm::vec2> slopes, std::span<Rgba> out) { HWY_DYNAMIC_DISPATCH(normals)(slopes, out); }

uint16_t measure_finest_row(const Grid<float>& heights, int y, Grid<uint16_t>& errors) {
  return HWY_DYNAMIC_DISPATCH(finest_row)(heights, y, errors);
}

}  // namespace overland
#endif
