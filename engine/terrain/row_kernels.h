#pragma once

#include <array>
#include <cstdint>
#include <span>

#include <glm/vec2.hpp>

#include "formats/image/image.h"

/// The inner loops of chunk building, in SIMD chosen at run time. Every processor gives the same bits.
namespace overland {

/// Adds `sum of weights[k] * rows[k][i]` to `out[i]`: the second pass of a separable cubic filter.
void add_weighted_rows(const std::array<const float*, 4>& rows, const std::array<float, 4>& weights,
                       std::span<float> out);

/// Central differences. `middle[i + 1]` is the height at `out[i]`, and so for the rows on either side.
void slope_row(const float* south, const float* middle, const float* north, float spacing, std::span<glm::vec2> out);

/// Unit normals with x in red and y in green, from -1 at 0 to 1 at 254; blue and alpha are 255.
void normal_row(std::span<const glm::vec2> slopes, std::span<Rgba> out);

/// The finest level of an `ErrorMap`, which is three quarters of it, for the samples of row `y` between its two ends.
/// Raises `errors` to each sample's own, and returns the largest of those that are the middle of a side.
uint16_t measure_finest_row(const Grid<float>& heights, int y, Grid<uint16_t>& errors);

}  // namespace overland
