#pragma once

#include "demos/overland/viewer/settings/preferences.h"
#include "engine/sources/open_options.h"
#include "engine/terrain/source.h"

/// Controls for the options that a world offers. Each returns whether the world has to be opened again.
namespace overland::app {

bool edit_world_options(const World& world, OpenOptions& open);
/// Only those that are `Option::is_for_debugging`.
bool edit_debugging_options(const World& world, OpenOptions& open);
/// Those that stand beside the weather, such as the season.
bool edit_scenery_options(const World& world, OpenOptions& open);
/// For the menu bar: those that are remembered.
bool edit_preferred_options(const World& world, OpenOptions& open, Preferences& preferences);

}  // namespace overland::app
