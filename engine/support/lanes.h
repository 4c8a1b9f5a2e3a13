// Loops over SIMD lanes. Highway compiles it once for each instruction set, hence this guard in place of the usual.
#if defined(OVERLAND_LANES_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OVERLAND_LANES_H
#undef OVERLAND_LANES_H
#else
#define OVERLAND_LANES_H
#endif

#include <algorithm>

#include <hwy/highway.h>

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

/// For steps that may be repeated: the last vector overlaps the one before it.
template <typename Step>
HWY_INLINE void for_overlapping_lanes(size_t count, const Step& step) {
  const hn::ScalableTag<float> whole;
  if (count < hn::Lanes(whole)) return for_lanes(count, step);
  for (size_t i = 0; i < count; i += hn::Lanes(whole)) step(whole, std::min(i, count - hn::Lanes(whole)));
}

}  // namespace overland::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
