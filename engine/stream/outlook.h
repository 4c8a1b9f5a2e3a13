#pragma once

#include "engine/stream/camera.h"

namespace overland {

/// The cameras of the next few frames. One plan of what to draw serves them all, as a potentially visible set does, so
/// that LOD selection and culling need not be done in each.
struct Outlook {
  Camera camera;        ///< the middle one
  glm::dvec3 reach{0};  ///< how far from its eye the others may lie, along each axis
  double turn = 0;      ///< in degrees: how far they may have turned from it
  int frames = 1;       ///< that it is meant for

  [[nodiscard]] bool is_exact() const { return frames == 1; }
  [[nodiscard]] bool covers(const Camera& other) const;
  /// A level camera at the middle eye that sees every direction which one of them sees. Its pixels mean nothing.
  [[nodiscard]] Camera widened() const;
  /// From the middle eye it is as near, and as much in view, as `box` is from any.
  [[nodiscard]] Box grown(const Box& box) const { return {box.min - reach, box.max + reach}; }
};

}  // namespace overland
