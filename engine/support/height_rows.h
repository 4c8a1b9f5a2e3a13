#pragma once

#include <array>
#include <span>

#include <glm/vec2.hpp>

/// Filters over rows of heights, in SIMD chosen at run time. Every processor gives the same bits.
namespace overland {

/// Adds `sum of weights[k] * rows[k][i]` to `out[i]`: the second pass of a separable cubic filter.
void add_weighted_rows(const std::array<const float*, 4>& rows, const std::array<float, 4>& weights,
                       std::span<float> out);

/// Central differences. `middle[i + 1]` is the height at `out[i]`, and so for the rows on either side.
void slope_row(const float* south, const float* middle, const float* north, float spacing, std::span<glm::vec2> out);

}  // namespace overland
