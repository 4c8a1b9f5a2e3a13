#pragma once

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/terrain/surface.h"

namespace overland::daggerfall {

constexpr int kTilePictureSide = 64;

inline int picture_of(GroundSet set, int record) { return set * kGroundRecords + record; }

/// The ground sets of a season, one after the other: the game's own where the landscape has them, else generated.
GroundArt load_ground_sets(const Landscape& landscape, Season season);

}  // namespace overland::daggerfall
