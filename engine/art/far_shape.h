#pragma once

#include "engine/terrain/objects.h"

namespace overland {

/// What stands for an opaque model from afar, without pictures: four walls and a roof in the mean colours of its own.
/// One that is far from filling its box, such as an arch or a corner of a hedge, keeps its triangles.
ModelMesh far_shape(const ModelMesh& mesh);

}  // namespace overland
