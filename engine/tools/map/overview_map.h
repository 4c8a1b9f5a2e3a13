#pragma once

#include "engine/terrain/source.h"

namespace overland {

struct MapPiece {
  Image picture;  ///< north up, and transparent where there is no ground
  Rect area;      ///< that it covers
};

/// A shaded picture that covers `region`, with from `side` / 2 to `side` pixels along its longer edge (fewer where
/// the world has fewer samples). It needs no OpenGL.
MapPiece overview_map(const Source& source, const Rect& region, int side);

}  // namespace overland
