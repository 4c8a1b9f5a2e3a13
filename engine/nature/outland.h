#pragma once

#include <glm/vec3.hpp>

#include "engine/terrain/overview.h"

namespace overland {

/// A world's overview in the middle of land that is made up.
struct Outland {
  Overview maps;
  glm::ivec2 margin{0};     ///< samples on each side
  glm::vec3 far_colour{0};  ///< from 0 to 255: what the land has turned into where it ends
};

/// Texture bombing: the margin is a quilt of turned pieces of the world from near its edge, so each side goes on in its
/// own kind. It sinks to `floor`, and ends in a ragged coast if that is a sea, or else in a plain. It is a little paler
/// than the world.
Outland invent_outland(const Overview& world, double reach, float floor, bool is_sea);

}  // namespace overland
