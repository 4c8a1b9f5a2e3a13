#pragma once

#include <span>

#include "engine/stream/camera.h"
#include "engine/stream/chunk_cache.h"
#include "engine/stream/stream_settings.h"

namespace overland {

enum class Remeshing : uint8_t {
  kAtOnce,
  kMorphing,
  kSettling,  ///< as `kMorphing`, and a finished morph sheds its spare vertices: worth it once the camera rests
};

/// Brings the triangulations of the chunks drawn in `frame` up to date with the camera, and their borrowed vertices up
/// to date with each other. Returns whether all are settled: they then depend on the camera and the drawn set alone,
/// not on how it got there.
bool update_meshes(std::span<ResidentChunk* const> drawn, const Layout& layout, const Camera& camera,
                   const StreamSettings& settings, Remeshing remeshing, uint64_t frame, ChunkCache& cache);

}  // namespace overland
