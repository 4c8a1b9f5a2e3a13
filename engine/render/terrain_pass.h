#pragma once

#include <memory>

#include "engine/render/cross_fade.h"
#include "engine/render/gpu_chunk.h"
#include "engine/render/picture_array.h"
#include "engine/render/program.h"
#include "engine/render/quality_settings.h"
#include "engine/render/views.h"
#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

namespace overland {

/// Draws the clusters of ground that are in view, each with the cheapest material that shows all there is to see at its
/// distance.
class TerrainPass {
 public:
  TerrainPass(const Source& source, const QualitySettings& quality);

  [[nodiscard]] std::unique_ptr<GpuChunk> upload(const ChunkImages& images) const;
  /// Uploads the meshes that changed. It comes before any draw, which some drivers would otherwise have to finish
  /// first.
  void refresh(std::span<ResidentChunk* const> chunks, DrawStats& stats);
  void draw(std::span<ResidentChunk* const> chunks, const Camera& camera, ViewMode mode, DrawStats& stats);

  /// After `draw`, with the same camera.
  void draw_ghosts(const CrossFade& fade, const Camera& camera, DrawStats& stats);

 private:
  enum Material : uint8_t { kBaked, kGrain, kLayers, kTiles, kStackedTiles, kMaterialCount };

  struct Variant {
    explicit Variant(const std::vector<std::string>& defines);

    gl::Program program;
    GLint chunk;
    GLint morph;
    GLint stack_depth;
    GLint wall_storey;
    GLint repeat;
    GLint layers;
    GLint layer_count;
    GLint view;
    GLint view_values;
  };

  [[nodiscard]] Material material_for(const ResidentChunk& resident, double pixel) const;
  const Variant& variant(Material material, const ResidentChunk& resident, bool debugging);
  struct View;
  /// Draws the chunk's clusters that need more than the baked colour, or else the others.
  void draw_clusters(const ResidentChunk& resident, const View& view, bool detailed, DrawStats& stats);
  void draw_chunks(std::span<ResidentChunk* const> chunks, const View& view, DrawStats& stats);
  void bind_material(Material material, const Variant& variant, const ResidentChunk& resident) const;

  const World& world_;
  const GroundArt& art_;
  const QualitySettings& quality_;
  gl::Sampling map_sampling_;

  PictureArray pictures_;
  std::vector<glm::vec4> layer_uniforms_;  ///< by picture: its mean colour and its index
  std::array<std::unique_ptr<Variant>, size_t{4} * kMaterialCount> variants_;
  const Variant* in_use_ = nullptr;
  Mesh scratch_;
  IndexRuns<uint16_t> runs_;
};

}  // namespace overland
