#pragma once

#include "engine/kit/noise.h"
#include "engine/terrain/layout.h"
#include "formats/grid.h"

namespace overland {

struct Octave {
  NoiseField field;
  float amplitude;
};

/// The sum of `octaves` at each sample, with those faded out that are too fine for the grid. For colours only: heights
/// must not depend on the grid.
Grid<float> sample_fractal(std::span<const Octave> octaves, const SampleGrid& grid);

/// The standard deviation of what `sample_fractal` leaves out at that stride.
float unresolved_deviation(std::span<const Octave> octaves, int stride);

}  // namespace overland
