#pragma once

#include "engine/sources/warcraft/map_objects.h"
#include "engine/terrain/source.h"

/// The overlay that shows effects and invisible blockers, which have no look of their own.
namespace overland::warcraft {

Overlay unseen_overlay();
/// A colour for each pathing cell, south row first.
Grid<Rgba> paint_unseen(const MapObjects& objects, const Layout& layout);

}  // namespace overland::warcraft
