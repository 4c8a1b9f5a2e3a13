#pragma once

#include "engine/sources/warcraft/map.h"
#include "engine/terrain/game_view.h"

/// How the game shows a map.
namespace overland::warcraft {

inline MapCamera usual_camera(glm::vec2 target) { return {"", target.x, target.y, 0, 90, 304, 1650, 70}; }

GameView game_view_of(const Map& map);

}  // namespace overland::warcraft
