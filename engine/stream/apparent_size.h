#pragma once

#include <algorithm>
#include <cmath>

#include "engine/chunk/chunk.h"
#include "engine/stream/camera.h"

namespace overland {

/// `Camera::pixel_size` for a loop or a shader: x, plus y times the distance.
inline glm::dvec2 pixel_size_terms(const Camera& camera) {
  return {camera.pixel_size(0), camera.pixel_size(1) - camera.pixel_size(0)};
}

/// In world units: the side of a square as large as a texel of the chunk looks from an angle whose sine is `look_down`.
inline double apparent_texel(const Layout& layout, const ChunkOutline& chunk, double look_down, double exaggeration) {
  // Level ground at a grazing angle is never taken to be more foreshortened than this.
  constexpr double kLeastFacing = 0.12;
  // Covers slopes that face the camera more than the chunk's mean one does.
  constexpr double kFacingPerSteepness = 1.5;
  const double facing = std::clamp(look_down + kFacingPerSteepness * chunk.steepness * exaggeration, kLeastFacing, 1.0);
  return layout.spacing * layout.span(chunk.key.level) / kChunkCells * std::sqrt(facing * layout.aspect);
}

}  // namespace overland
