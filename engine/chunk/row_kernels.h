#pragma once

#include <cstdint>
#include <span>

#include <glm/vec2.hpp>

#include "formats/image/image.h"

/// The inner loops of chunk building, in SIMD chosen at run time. Every processor gives the same bits.
namespace overland {

/// Unit normals with x in red and y in green, from -1 at 0 to 1 at 254; blue and alpha are 255.
void normal_row(std::span<const glm::vec2> slopes, std::span<Rgba> out);

/// The finest level of an `ErrorMap`, which is three quarters of it, for the samples of row `y` between its two ends.
/// Raises `errors` to each sample's own, and returns the largest of those that are the middle of a side.
uint16_t measure_finest_row(const Grid<float>& heights, int y, Grid<uint16_t>& errors);

}  // namespace overland
