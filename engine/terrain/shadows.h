#pragma once

#include "engine/terrain/chunk.h"

namespace overland {

/// Per sample of the chunk: 255 in the sun and 0 in the shadow of other ground. Empty if all of it is in the sun.
/// `sun` points towards it. Chunks of one level agree on the samples that they share.
Grid<uint8_t> sunlight_on(const Source& source, const Chunk& chunk, glm::vec3 sun);

}  // namespace overland
