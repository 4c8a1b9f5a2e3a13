#pragma once

#include <array>
#include <optional>

#include "engine/terrain/geometry.h"

namespace overland {

/// The switch of a format's `Option`s that asks for it.
constexpr const char* kGameViewOption = "game-view";

/// The lens, light and fog of a world's own game, in place of Overland's. Colours are linear.
struct GameView {
  /// It thickens evenly with the distance.
  struct Fog {
    glm::vec3 colour{0};
    float start = 0;
    float end = 1;
  };

  double fov = 60;  ///< vertical
  double pitch = -45;
  double distance = 1;  ///< from the ground that it looks at, northwards
  glm::vec3 sun{0, 0, 1};
  std::array<glm::vec3, 8> white_ground{};  ///< how that shows where it is level, every three hours from midnight
  std::optional<Fog> fog{};
};

}  // namespace overland
