#pragma once

#include "demos/overland/viewer/state.h"

/// What a map's maker or reviewer does with an open world.
namespace overland::app {

void toggle_game_view(State& state);
/// Between the two versions of a comparison, each as it looks.
void flip_versions(State& state);
void toggle_last_save(State& state);
/// To a later or an earlier map of the folder.
void step_through_maps(State& state, int step);

}  // namespace overland::app
