#pragma once

#include "engine/render/frame/shader_flags.h"
#include "engine/render/store/chunk_store.h"

namespace overland {

/// What a pass is made from. All that it refers to outlives the pass.
struct PassInputs {
  const Source& source;
  const GroundArt& art;  ///< the source's, or generated land's in its place
  const ChunkStore& store;
  Staging& staging;                ///< the store's, which is flushed after each `prepare`
  const QualitySettings& quality;  ///< a field that `is_live` is to be read from each `Frame` instead

  [[nodiscard]] const World& world() const { return source.world(); }
  [[nodiscard]] ShaderFlags flags() const { return flags_for(world(), quality); }
};

}  // namespace overland
