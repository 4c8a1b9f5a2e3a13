#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/texture_array.h"
#include "engine/render/props/prop_pass.h"
#include "engine/render/props/species_uniforms.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws plants as alpha-tested quads, which the vertex shader pulls from a buffer texture: billboards, or in a world
/// with a `Nature` its impostors. One call draws all that share a pool and a program.
class PlantPass final : public PropPass {
 public:
  static Shader shader(int textures_across);
  static Shader impostor_shader(int textures_across);

  /// The world's art must have plants or a nature.
  explicit PlantPass(const PassInputs& inputs);

  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  [[nodiscard]] double sparseness(const Frame& frame) const override { return frame.quality.plant_sparseness; }

  /// Those whose distance is in the `range`.
  void draw_runs(glm::vec2 range, ShaderFlags flags, Stage stage, const Frame& frame, gl::Device& device,
                 DrawStats& stats) const;

  const ChunkStore& store_;
  std::optional<SpeciesUniforms> species_;
  TextureArray textures_;
  Variants variants_;
  gl::Buffer quads_;
  gl::VertexArray layout_;
};

}  // namespace overland
