#include "engine/support/height_rows.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/support/height_rows.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "engine/support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace overland::HWY_NAMESPACE {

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

}  // namespace overland::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace overland {

HWY_EXPORT(weighted_rows);
HWY_EXPORT(slopes);

void add_weighted_rows(const std::array<const float*, 4>& rows, const std::array<float, 4>& weights,
                       std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(weighted_rows)(rows, weights, out);
}

void slope_row(const float* south, const float* middle, const float* north, float spacing, std::span<glm::vec2> out) {
  HWY_DYNAMIC_DISPATCH(slopes)(south, middle, north, spacing, out);
}

}  // namespace overland
#endif
