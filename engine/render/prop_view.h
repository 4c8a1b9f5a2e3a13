#pragma once

#include <glad/gl.h>

#include <cmath>
#include <optional>

#include "engine/chunk/prop_groups.h"
#include "engine/stream/camera.h"

namespace overland {

/// Decides which plants or buildings a pass draws.
struct PropView {
  const Camera& camera;
  std::optional<Frustum> frustum{};  ///< none for shadows, which also fall from outside the picture
  double reach = HUGE_VAL;
  double sparseness = 1;  ///< props go as if pixels were this many times their size
  bool is_from_sun = false;

  /// How many of the group's first props.
  [[nodiscard]] GLsizei count(const PropGroup& group) const;
  /// Sets `pixel_size` in plant.vert and building.vert.
  void set_pixel_size(GLint location) const;
};

}  // namespace overland
