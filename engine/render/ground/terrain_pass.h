#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/texture_array.h"
#include "engine/render/ground/ground_list.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws the ground, with one call for all of a page's chunks that have one material. Each chunk has a baked colour map
/// and a normal map; near the eye, tiles, splatted layers or a detail texture refine them.
class TerrainPass final : public Pass {
 public:
  static Shader shader(const GroundArt& art, int textures_across, bool centroid);

  explicit TerrainPass(const PassInputs& inputs);

  void plan(const Frame& frame) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  /// One way of drawing a list.
  struct Look {
    gl::State state;
    ViewMode view = ViewMode::kShaded;
    float brightness = 1;  ///< of the wireframe view
  };

  [[nodiscard]] GroundDetail detail_of(const GpuChunk& chunk) const;
  const gl::Program& program_for(Material material, bool is_prelit, bool is_wet,
                                 ViewMode view) const;  // NOLINT(modernize-use-nodiscard)
  void compile_for(const Frame& frame);
  void bind_page(const MapPage& page, Material material) const;
  void set_layers(std::span<const int> textures, const gl::Program& program) const;
  void draw_list(const GroundList& list, const Look& look, const Frame& frame, gl::Device& device,
                 DrawStats& stats) const;

  const World& world_;
  const GroundArt& art_;
  bool has_stacks_;
  const ChunkStore& store_;
  TextureArray textures_;
  Variants variants_;
  gl::Texture no_tint_;
  gl::Texture packed_detail_;
  std::vector<glm::vec4> layer_uniforms_;  ///< by texture: its mean colour and its index
  std::vector<const gl::Program*> announced_;
  GroundList ground_;
  GroundList fading_;
};

}  // namespace overland
