#pragma once

#include "demos/overland/viewer/state.h"

namespace overland::app {

/// Fills the rest of a window with the map: the land, regions, roads, places and the camera. The wheel zooms, a drag
/// pans, a click goes there, and a right click has the autopilot fly there. Returns whether it set the camera off.
bool draw_map(State& state, Document& document);

}  // namespace overland::app
