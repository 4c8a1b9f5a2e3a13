#include "engine/kit/lattice.h"

namespace overland {
namespace {

Taps spline_taps(int sample, int span, bool is_derivative) {
  const int position = std::max(sample, -span) + span + span / 2;
  const float t = static_cast<float>(position % span) / static_cast<float>(span);
  const float u = 1 - t;
  const int first = position / span - 3;
  if (is_derivative) {
    const float half = 0.5F / static_cast<float>(span);
    return {first, {-u * u * half, t * (3 * t - 4) * half, u * (4 - 3 * u) * half, t * t * half}};
  }
  return {first, {u * u * u / 6, (4 + t * t * (3 * t - 6)) / 6, (4 + u * u * (3 * u - 6)) / 6, t * t * t / 6}};
}

/// A box filter down each column, turned on its side so that the next call does the rows.
Grid<float> boxed_and_turned(const Grid<float>& values, int radius) {
  const auto row = [&](int y) { return values.row(std::clamp(y, 0, values.height() - 1)).data(); };
  std::vector<float> sums(values.width());
  for (int y = -radius - 1; y < radius; ++y)
    std::transform(sums.begin(), sums.end(), row(y), sums.begin(), std::plus<>());
  Grid<float> turned(values.height(), values.width());
  const float share = 1 / static_cast<float>(2 * radius + 1);
  for (int y = 0; y < values.height(); ++y) {
    const float* entering = row(y + radius);
    const float* leaving = row(y - radius - 1);
    for (int x = 0; x < values.width(); ++x) turned(y, x) = (sums[x] += entering[x] - leaving[x]) * share;
  }
  return turned;
}

}  // namespace

Grid<float> sample_spline(const Grid<float>& nodes, int span, const SampleGrid& grid, Derivative derivative) {
  Grid<float> values(grid.count.x, grid.count.y);
  add_filtered(
      grid, [&](int x) { return spline_taps(x, span, derivative == Derivative::kEast); },
      [&](int y) { return spline_taps(y, span, derivative == Derivative::kNorth); },
      [&](int column, int row) { return nodes.clamped(column, row); }, values);
  return values;
}

void blur(Grid<float>& values, int radius) {
  for (int pass = 0; pass < 4; ++pass) values = boxed_and_turned(values, radius);
}

}  // namespace overland
