#pragma once

#include <memory>

#include "engine/render/debug/views.h"
#include "engine/render/frame/cross_fade.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/program.h"
#include "engine/render/gl/texture_array.h"
#include "engine/render/ground/ground_list.h"

namespace overland {

/// How the ground's pictures and mipmapped maps are read.
gl::Sampling ground_sampling(const QualitySettings& quality);

/// Draws the ground: with one call for all of a page's chunks that have one material.
class TerrainPass {
 public:
  TerrainPass(const Source& source, const ChunkStore& store, const QualitySettings& quality);

  /// Compiles every shader that chunks painted that way can need in that view, so that none is compiled in flight.
  void prepare(const PaintOptions& paint, ViewMode mode);
  /// `chunks` are nearest first.
  void draw(std::span<ResidentChunk* const> chunks, const Culler& culler, ViewMode mode, bool has_wires,
            DrawStats& stats);
  void draw_ghosts(const CrossFade& fade, const Culler& culler, DrawStats& stats);

 private:
  struct Variant {
    explicit Variant(const std::vector<std::string>& defines);

    gl::Program program;
    gl::Uniform chunks;
    gl::Uniform map_side;
    gl::Uniform stack_depth;
    gl::Uniform wall_storey;
    gl::Uniform layers;
    gl::Uniform layer_count;
    gl::Uniform view;
    gl::Uniform view_values;
  };

  [[nodiscard]] GroundDetail detail_of(const MapPage& page) const;
  const Variant& variant(Material material, bool is_prelit, bool debugging);
  void bind_page(const MapPage& page, Material material, const Variant& shader) const;
  void set_layers(std::span<const int> pictures, const Variant& shader) const;
  /// `brightness` dims the plain debug view.
  void draw_list(const Camera& camera, ViewMode mode, float brightness, DrawStats& stats);

  const World& world_;
  const GroundArt& art_;
  const ChunkStore& store_;
  const QualitySettings& quality_;
  TextureArray pictures_;
  gl::Texture no_tint_;
  gl::Texture packed_grain_;
  std::vector<glm::vec4> layer_uniforms_;  ///< by picture: its mean colour and its index
  std::array<std::unique_ptr<Variant>, size_t{4} * kMaterialCount> variants_;
  GroundList list_;
  MultiDraw<uint16_t> runs_;
};

}  // namespace overland
