#pragma once

#include "engine/terrain/surface.h"

namespace overland::daggerfall {

/// Covers the land and plants it: with the game's tiles and sprites, or as generated country. One of the two is chosen
/// with the `Land`. Thread-safe.
class Painter {
 public:
  virtual ~Painter() = default;

  [[nodiscard]] virtual const GroundArt& art() const = 0;
  virtual void paint(const Patch& patch, Surface& surface) const = 0;
};

}  // namespace overland::daggerfall
