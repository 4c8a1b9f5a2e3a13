#pragma once

#include <array>
#include <cmath>

#include <glm/vec2.hpp>

namespace overland {

/// Bilinear, between a cell's corners in the order 00, 10, 01, 11. It is NaN if the nearest is, and leaves out any
/// other that is, so that a void neither grows nor shrinks.
inline float blend_heights(const std::array<float, 4>& corners, glm::dvec2 share) {
  if (std::isnan(corners.at((share.x < 0.5 ? 0 : 1) + (share.y < 0.5 ? 0 : 2)))) return std::nanf("");
  double sum = 0;
  double weights = 0;
  for (int i = 0; i < 4; ++i) {
    if (std::isnan(corners[i])) continue;
    const double weight = ((i & 1) != 0 ? share.x : 1 - share.x) * (i >= 2 ? share.y : 1 - share.y);
    sum += weight * corners[i];
    weights += weight;
  }
  return static_cast<float>(sum / weights);
}

}  // namespace overland
