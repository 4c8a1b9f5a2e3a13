#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/gl/texture_array.h"
#include "engine/render/props/species_uniforms.h"
#include "engine/render/store/gpu_chunk.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws the meshes of a `Nature`'s plants that are large on the screen, instanced, with a call for each species and
/// LOD. Over a band of sizes a mesh's alpha erodes and its impostor's grows, so neither pops. Impostors cast the
/// shadows.
class TreePass final : public Pass {
 public:
  static Shader shader();

  explicit TreePass(const PassInputs& inputs);

  void plan(const Frame& frame) override;
  void prepare(const Frame& frame, DrawStats& stats) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  static constexpr int kLods = 3;

  struct Chosen {
    int batch;  ///< by whether its ground is fading, then its LOD, then its species
    float distance;
    const Plant* plant;
  };

  void choose(std::span<const Plant> plants, bool is_fading, const Frame& frame);

  Staging& staging_;
  SpeciesUniforms species_;
  TextureArray textures_;
  Variants variants_;
  std::vector<std::array<IndexRun, kLods>> meshes_;  ///< by species, the finest LOD first
  gl::Buffer vertices_;
  gl::Buffer indices_;
  gl::VertexArray layout_;
  std::vector<Chosen> chosen_;
  std::vector<Plant> unsent_;
  StreamBuffer plants_;
  gl::Texture plant_texels_;
};

}  // namespace overland
