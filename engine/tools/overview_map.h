#pragma once

#include "engine/terrain/source.h"

namespace overland {

/// A shaded picture of the whole world, north up, from `side` / 2 to `side` pixels along its longer edge (fewer for a
/// world with fewer samples). It is transparent where there is no ground, and needs no OpenGL.
Image overview_map(
    const Source& source, int side, const Progress& progress = [](double) {});

}  // namespace overland
