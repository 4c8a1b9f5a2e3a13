#include "engine/terrain/row_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/terrain/row_kernels.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace overland::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Calls `step(tag, i)` on whole vectors, and then on single lanes for what is left.
template <typename Step>
HWY_INLINE void for_lanes(size_t count, const Step& step) {
  const hn::ScalableTag<float> whole;
  size_t i = 0;
  for (; i + hn::Lanes(whole) <= count; i += hn::Lanes(whole)) step(whole, i);
  for (; i < count; ++i) step(hn::CappedTag<float, 1>(), i);
}

void weighted_rows(const std::array<const float*, 4>& rows, const std::array<float, 4>& weights, std::span<float> out) {
  for_lanes(out.size(), [&](auto floats, size_t i) HWY_ATTR {
    auto sum = hn::LoadU(floats, &out[i]);
    for (size_t k = 0; k < rows.size(); ++k) {
      sum = hn::Add(sum, hn::Mul(hn::LoadU(floats, rows[k] + i), hn::Set(floats, weights[k])));
    }
    hn::StoreU(sum, floats, &out[i]);
  });
}

void slopes(const float* south, const float* middle, const float* north, float spacing, std::span<glm::vec2> out) {
  for_lanes(out.size(), [&](auto floats, size_t i) HWY_ATTR {
    const auto scale = hn::Set(floats, 0.5F / spacing);
    const auto east = hn::Sub(hn::LoadU(floats, middle + i + 2), hn::LoadU(floats, middle + i));
    const auto up = hn::Sub(hn::LoadU(floats, north + i + 1), hn::LoadU(floats, south + i + 1));
    hn::StoreInterleaved2(hn::Mul(east, scale), hn::Mul(up, scale), floats, &out[i].x);
  });
}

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

}  // namespace overland::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace overland {

HWY_EXPORT(weighted_rows);
HWY_EXPORT(slopes);
HWY_EXPORT(normals);

void add_weighted_rows(const std::array<const float*, 4>& rows, const std::array<float, 4>& weights,
                       std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(weighted_rows)(rows, weights, out);
}

void slope_row(const float* south, const float* middle, const float* north, float spacing, std::span<glm::vec2> out) {
  HWY_DYNAMIC_DISPATCH(slopes)(south, middle, north, spacing, out);
}

void normal_row(std::span<const glm::vec2> slopes, std::span<Rgba> out) { HWY_DYNAMIC_DISPATCH(normals)(slopes, out); }

}  // namespace overland
#endif
