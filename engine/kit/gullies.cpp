#include "engine/kit/gullies.h"

#include <array>

#include "engine/kit/noise.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/kit/gullies.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace overland::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using hn::Add;
using hn::Mul;
using hn::Sub;
using Floats = hn::ScalableTag<float>;
using Words = hn::RebindToUnsigned<Floats>;
using Ints = hn::RebindToSigned<Floats>;
using Lanes = hn::Vec<Floats>;

/// Of the lattice, in 65,536ths of a cell per sample. A cell is about a stripe wide, and no two lattices line up.
constexpr std::array<uint32_t, 6> kSteps{463, 947, 1931, 3943, 8053, 16'433};
constexpr float kStripesPerCell = 0.9F;
constexpr float kDepthRatio = 0.44F;  ///< from one size to the next

HWY_INLINE Lanes all(float value) { return hn::Set(Floats(), value); }
HWY_INLINE Lanes to_float(hn::Vec<Words> bits) { return hn::ConvertTo(Floats(), hn::BitCast(Ints(), bits)); }
HWY_INLINE Lanes length(Lanes x, Lanes y) { return hn::Sqrt(Add(Mul(x, x), Mul(y, y))); }
HWY_INLINE Lanes blend(Lanes from, Lanes to, Lanes share) { return Add(from, Mul(Sub(to, from), share)); }

/// Two parabolas, for an angle in turns.
HWY_INLINE Lanes sine(Lanes turns) {
  const Lanes x = Sub(turns, hn::Round(turns));
  return Mul(x, Sub(all(8), Mul(all(16), hn::Abs(x))));
}

/// Rises from 0 with a crease, and arrives at 1 without one.
HWY_INLINE Lanes ease_out(Lanes value) {
  const Lanes rest = hn::Max(Sub(all(1), value), all(0));
  return Sub(all(1), Mul(rest, rest));
}

/// The waves of the four lattice points around, each with its own phase, blended and brought back to full height.
HWY_INLINE void stripes(hn::Vec<Words> x, uint32_t y, uint32_t seed, Lanes across_x, Lanes across_y, Lanes& wave,
                        Lanes& fall) {
  const Words words;
  const Lanes tx = Mul(to_float(hn::And(x, hn::Set(words, 0xFFFF))), all(0x1p-16F));
  const float ty = static_cast<float>(y & 0xFFFF) * 0x1p-16F;
  const Lanes east_share = Mul(Mul(tx, tx), Sub(all(3), Add(tx, tx)));
  const float north_share = ty * ty * (3 - 2 * ty);
  wave = fall = all(0);
  for (uint32_t corner = 0; corner < 4; ++corner) {
    const uint32_t east = corner & 1;
    const uint32_t north = corner >> 1;
    auto bits = Mul(Add(hn::ShiftRight<16>(x), hn::Set(words, east)), hn::Set(words, 0x9E3779B1U));
    bits = hn::Xor(bits, hn::Set(words, hash(0, static_cast<int>((y >> 16) + north), seed)));
    bits = Mul(hn::Xor(bits, hn::ShiftRight<15>(bits)), hn::Set(words, 0x2C1B3C6DU));
    const Lanes along =
        Add(Mul(Sub(tx, all(static_cast<float>(east))), across_x), Mul(all(ty - static_cast<float>(north)), across_y));
    const Lanes turns = Add(Mul(along, all(kStripesPerCell)), Mul(to_float(bits), all(0x1p-33F)));
    const Lanes weight =
        Mul(east != 0 ? east_share : Sub(all(1), east_share), all(north != 0 ? north_share : 1 - north_share));
    wave = Add(wave, Mul(weight, sine(Add(turns, all(0.25F)))));
    fall = Add(fall, Mul(weight, sine(turns)));
  }
  const Lanes gain = hn::Div(all(1), hn::Max(length(wave, fall), all(0.5F)));
  wave = Mul(wave, gain);
  fall = Mul(fall, gain);
}

/// Cuts one size. `rows` holds the five rows of a `Hillside`, in its order, and then how striped the ground is, each
/// padded to whole vectors.
void cut_size(int first_x, int stride, int y, uint32_t step, Grid<float>& rows) {
  const Floats floats;
  const Words words;
  for (int i = 0; i < rows.width(); i += static_cast<int>(hn::Lanes(floats))) {
    const auto load = [&](int row) HWY_ATTR { return hn::LoadU(floats, &rows(i, row)); };
    const auto store = [&](int row, Lanes values) HWY_ATTR { hn::StoreU(values, floats, &rows(i, row)); };
    const Lanes depth = load(3);
    if (hn::AllFalse(floats, hn::Gt(depth, all(0)))) continue;
    const Lanes east = load(1);
    const Lanes north = load(2);
    const auto x = Add(hn::Set(words, static_cast<uint32_t>(first_x + i * stride)),
                       Mul(hn::Iota(words, 0), hn::Set(words, static_cast<uint32_t>(stride))));
    const Lanes slope = length(east, north);
    // Along a ridge or a gully's bed, smaller stripes give way to the shape that is there. That keeps it sharp.
    const Lanes striped = step == kSteps[0] ? ease_out(hn::Div(Mul(slope, all(26)), Add(depth, all(1e-3F)))) : load(5);
    const Lanes per_slope = hn::Div(all(1), Add(slope, all(1e-6F)));
    const Lanes across_x = Mul(hn::Neg(north), per_slope);
    const Lanes across_y = Mul(east, per_slope);
    Lanes wave = all(0);
    Lanes fall = all(0);
    stripes(Add(Mul(x, hn::Set(words, step)), hn::Set(words, step << 12)), (static_cast<uint32_t>(y) + 4096) * step,
            step, across_x, across_y, wave, fall);
    const Lanes shape = blend(load(4), wave, striped);
    const Lanes side = hn::Min(hn::Max(Mul(fall, all(4)), all(-1)), all(1));
    const Lanes tilt = Mul(Mul(side, striped), Mul(depth, all(static_cast<float>(step) * (4.5F * 0x1p-16F))));
    store(0, Add(load(0), Mul(shape, depth)));
    store(1, Sub(east, Mul(tilt, across_x)));
    store(2, Sub(north, Mul(tilt, across_y)));
    store(3, Mul(depth, all(kDepthRatio)));
    store(4, shape);
    store(5, Mul(ease_out(striped), ease_out(Mul(hn::Abs(fall), all(1.2F)))));
  }
}

/// Size by size, since each waits for the last, while the vectors of one size do not wait for each other.
void cut_row(int first_x, int stride, int y, Grid<float>& rows) {
  for (const uint32_t step : kSteps) cut_size(first_x, stride, y, step, rows);
}

}  // namespace overland::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace overland {

HWY_EXPORT(cut_row);

void cut_gullies(const SampleGrid& grid, Hillside& ground) {
  constexpr int kMostLanes = 64;
  const std::array inputs{&ground.heights, &ground.east, &ground.north, &ground.depth, &ground.crest};
  Grid<float> rows((grid.count.x + kMostLanes - 1) / kMostLanes * kMostLanes, static_cast<int>(inputs.size()) + 1);
  for (int j = 0; j < grid.count.y; ++j) {
    for (int k = 0; k < std::ssize(inputs); ++k) std::copy_n(&(*inputs.at(k))(0, j), grid.count.x, &rows(0, k));
    HWY_DYNAMIC_DISPATCH(cut_row)(grid.first.x, grid.stride, grid.y(j), rows);
    std::copy_n(&rows(0, 0), grid.count.x, &ground.heights(0, j));
  }
}

}  // namespace overland
#endif
