#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/texture_array.h"
#include "engine/render/props/prop_pass.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws plants as alpha-tested billboards, with one call for each pool. The vertex shader pulls them from a buffer
/// texture.
class PlantPass final : public PropPass {
 public:
  static Shader shader(int textures_across);

  /// The world's art must have plants.
  explicit PlantPass(const PassInputs& inputs);

  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  [[nodiscard]] double sparseness(const Frame& frame) const override { return frame.quality.plant_sparseness; }

  const ChunkStore& store_;
  TextureArray textures_;
  Variants variants_;
  gl::Buffer quads_;
  gl::VertexArray layout_;
};

}  // namespace overland
