#include "engine/kit/fractal.h"

#include <cmath>

namespace overland {

Grid<float> sample_fractal(std::span<const Octave> octaves, const SampleGrid& grid) {
  Grid<float> sum(grid.count.x, grid.count.y);
  for (const auto& [field, amplitude] : octaves)
    field.add_grid(grid.first, grid.stride, amplitude * field.resolved_at(grid.stride), sum);
  return sum;
}

float unresolved_deviation(std::span<const Octave> octaves, int stride) {
  float variance = 0;
  for (const auto& [field, amplitude] : octaves) {
    const float resolved = field.resolved_at(stride);
    variance += amplitude * amplitude * (1 - resolved * resolved);
  }
  return kNoiseDeviation * std::sqrt(variance);
}

}  // namespace overland
