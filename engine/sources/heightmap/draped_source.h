#pragma once

#include "engine/sources/heightmap/options.h"

namespace overland::heightmap {

/// A heightmap under the picture that `stated` names. The engine has one colour to a sample, so for a finer picture the
/// cells are divided, within their own triangles: the ground keeps its shape, and `World::stored_stride` grows.
std::unique_ptr<Source> with_drape(std::unique_ptr<Source> heightmap, const Stated& stated);

}  // namespace overland::heightmap
