#pragma once

#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/program.h"
#include "engine/render/gl/texture_array.h"
#include "engine/render/props/prop_list.h"

namespace overland {

/// Draws plants as pictures that face the camera, with one call for each pool.
class PlantPass {
 public:
  PlantPass(const ChunkStore& store, const GroundArt& art, const QualitySettings& quality);

  /// `pixel_size` is as in plant.vert.
  void draw(const PropList& props, PropFilter filter, glm::vec2 pixel_size, DrawStats& stats);

 private:
  const ChunkStore& store_;
  TextureArray pictures_;
  std::optional<gl::Program> program_;
  gl::Uniform pixel_size_;
  gl::Buffer quads_;
  gl::VertexArray layout_;
  MultiDraw<uint16_t> runs_;
};

}  // namespace overland
