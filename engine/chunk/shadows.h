#pragma once

#include <span>

#include "engine/chunk/chunk.h"

namespace overland {

class Source;

/// Per sample of the chunk: 255 in the sun and 0 in the shadow of other ground. Empty if all of it is in the sun.
/// `sun` points towards it. Chunks of one level agree on the samples that they share.
Grid<uint8_t> sunlight_on(const Source& source, const Chunk& chunk, glm::vec3 sun);

/// Darkens `sunlight`, which is per sample of `grid` or empty, where `buildings` shade level ground. It is soft, but
/// costs nothing in a frame. `sun` points towards it, and `spacing` is the world's.
void add_building_shadows(std::span<const Building> buildings, const SampleGrid& grid, float spacing, glm::vec3 sun,
                          Grid<uint8_t>& sunlight);

}  // namespace overland
