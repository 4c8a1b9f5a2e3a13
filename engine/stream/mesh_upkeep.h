#pragma once

#include <span>

#include "engine/stream/camera.h"
#include "engine/stream/chunk_cache.h"
#include "engine/stream/stream_settings.h"

namespace overland {

/// Brings the triangulations of the chunks drawn in `frame` up to date with the camera, and their borrowed vertices up
/// to date with each other. The result depends on the camera and the drawn set alone, not on how it got there.
void update_meshes(std::span<ResidentChunk* const> drawn, const Layout& layout, const Camera& camera,
                   const StreamSettings& settings, uint64_t frame, ChunkCache& cache);

}  // namespace overland
