#pragma once

#include "engine/render/gpu_chunk.h"
#include "engine/render/program.h"
#include "engine/stream/camera.h"

namespace overland {

/// Draws each chunk's plants as instanced pictures that face the camera.
class PlantPass {
 public:
  explicit PlantPass(const GroundArt& art);

  /// Plants go as if pixels were `sparseness` times their size; at least 1.
  void draw(std::span<ResidentChunk* const> chunks, const Camera& camera, double sparseness, DrawStats& stats) const;

 private:
  std::optional<gl::Program> program_;
  gl::Texture pictures_;
};

}  // namespace overland
