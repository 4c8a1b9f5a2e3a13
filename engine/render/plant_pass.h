#pragma once

#include "engine/render/gpu_chunk.h"
#include "engine/render/picture_array.h"
#include "engine/render/program.h"
#include "engine/render/prop_view.h"
#include "engine/stream/camera.h"

namespace overland {

/// Draws each chunk's plants as instanced pictures that face the camera.
class PlantPass {
 public:
  explicit PlantPass(const GroundArt& art);

  void draw(std::span<ResidentChunk* const> chunks, const PropView& view, DrawStats& stats) const;

 private:
  std::optional<gl::Program> program_;
  PictureArray pictures_;
  gl::VertexArray layout_;
};

}  // namespace overland
