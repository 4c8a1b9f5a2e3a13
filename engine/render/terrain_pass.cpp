#include "engine/render/terrain_pass.h"

#include "engine/chunk/clusters.h"
#include "engine/render/graphics.h"
#include "engine/render/view_uniforms.h"
#include "engine/support/image_filters.h"

namespace overland {
namespace {

enum Unit : uint8_t { kColourUnit, kReliefUnit, kPictureUnit, kTileUnit, kTintUnit, kWeightUnit, kViewUnit };

/// ground.glsl has faded tiles into the baked colour by the time they are this small.
constexpr double kSmallestTilePixels = 2.5;
constexpr double kSmallestRepeatPixels = 10;
constexpr double kSmallestGrainPixels = 33;

gl::Sampling sampling_for(const QualitySettings& quality) {
  // Software renderers offer anisotropy too, but at many times the cost.
  const bool anisotropic =
      quality.anisotropic && GLAD_GL_EXT_texture_filter_anisotropic != 0 && !is_software_renderer();
  return {.minify = quality.blends_mip_levels ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_NEAREST,
          .anisotropic = anisotropic};
}

}  // namespace

struct TerrainPass::View {
  View(const Camera& from, ViewMode view_mode) : camera(from), frustum(from), mode(view_mode) {}

  const Camera& camera;
  Frustum frustum;
  ViewMode mode;
  float brightness = 1;
};

TerrainPass::Variant::Variant(const std::vector<std::string>& defines)
    : program("terrain.vert", "terrain.frag", defines,
              {"colour_map", "relief_map", "pictures", "tile_map", "tint_map", "weight_maps", "view_map"}),
      chunk(program.uniform("chunk")),
      morph(program.uniform("morph")),
      stack_depth(program.uniform("stack_depth")),
      wall_storey(program.uniform("wall_storey")),
      repeat(program.uniform("repeat")),
      layers(program.uniform("layers")),
      layer_count(program.uniform("layer_count")),
      view(program.uniform("view")),
      view_values(program.uniform("view_values")) {}

TerrainPass::TerrainPass(const Source& source, const QualitySettings& quality)
    : world_(source.world()),
      art_(source.art()),
      quality_(quality),
      map_sampling_(sampling_for(quality)),
      pictures_(art_.pictures, {map_sampling_.minify, world_.tile_cells > 0 ? GL_CLAMP_TO_EDGE : GL_REPEAT,
                                map_sampling_.anisotropic}) {
  if (world_.tile_cells > 0) return;
  for (const Image& picture : art_.pictures) {
    layer_uniforms_.emplace_back(glm::vec3(mean_colour(picture)) / 255.0F, layer_uniforms_.size());
  }
}

std::unique_ptr<GpuChunk> TerrainPass::upload(const ChunkImages& images) const {
  return std::make_unique<GpuChunk>(images, map_sampling_);
}

TerrainPass::Material TerrainPass::material_for(const ResidentChunk& resident, double pixel) const {
  if (art_.pictures.empty()) return kBaked;
  const GpuChunk& gpu = GpuChunk::of(resident);
  if (world_.tile_cells > 0) {
    if (gpu.stack_depth == 0 || world_.tile_cells * world_.layout.spacing < kSmallestTilePixels * pixel) return kBaked;
    return gpu.stack_depth > 1 || gpu.wall_storey > 0 ? kStackedTiles : kTiles;
  }
  if (art_.layer_repeat < kSmallestRepeatPixels * pixel) return kBaked;
  if (!gpu.layer_pictures.empty()) return kLayers;
  return art_.grain && art_.layer_repeat >= kSmallestGrainPixels * pixel ? kGrain : kBaked;
}

const TerrainPass::Variant& TerrainPass::variant(Material material, const ResidentChunk& resident, bool debugging) {
  const bool is_prelit = !GpuChunk::of(resident).relief;
  std::unique_ptr<Variant>& slot =
      variants_.at(material + kMaterialCount * ((debugging ? 1 : 0) + (is_prelit ? 2 : 0)));
  if (!slot) {
    constexpr std::array<const char*, kMaterialCount> kNames{"BAKED", "GRAIN", "LAYERS", "TILES", "TILES"};
    std::vector<std::string> defines = pictures_.defines();
    defines.emplace_back(kNames.at(material));
    if (material == kStackedTiles) defines.emplace_back("STACKED");
    if (world_.sea_colour) defines.emplace_back("OPEN_WATER");
    if (is_prelit) defines.emplace_back("PRELIT");
    if (quality_.shadow_maps) defines.emplace_back("PROP_SHADOWS");
    if (!quality_.all_layers) defines.emplace_back("TWO_LAYERS");
    if (debugging) defines.emplace_back("DEBUG_VIEWS");
    slot = std::make_unique<Variant>(defines);
  }
  return *slot;
}

void TerrainPass::bind_material(Material material, const Variant& variant, const ResidentChunk& resident) const {
  const GpuChunk& gpu = GpuChunk::of(resident);
  const SampleGrid& grid = resident.chunk.grid;
  const int span = world_.layout.span(resident.chunk.key.level);
  set_chunk_uniform(variant.chunk, grid);
  glUniform1f(variant.morph, resident.morph);
  gl::bind(kColourUnit, GL_TEXTURE_2D, gpu.colour);
  if (gpu.relief) gl::bind(kReliefUnit, GL_TEXTURE_2D, gpu.relief);
  if (material == kTiles || material == kStackedTiles) {
    gl::bind(kTileUnit, GL_TEXTURE_2D_ARRAY, gpu.tiles);
    gl::bind(kTintUnit, GL_TEXTURE_2D, gpu.tint);
    glUniform1i(variant.stack_depth, gpu.stack_depth);
    glUniform1i(variant.wall_storey, gpu.wall_storey);
  } else if (material != kBaked) {
    const glm::vec3 repeat(glm::fract(world_.layout.to_world(grid.first) / art_.layer_repeat),
                           span * world_.layout.spacing / art_.layer_repeat);
    glUniform3fv(variant.repeat, 1, &repeat.x);
    std::array<glm::vec4, kMaxLayers> layers{layer_uniforms_[art_.grain.value_or(0)]};
    std::transform(gpu.layer_pictures.begin(), gpu.layer_pictures.end(), layers.begin(),
                   [&](int picture) { return layer_uniforms_.at(picture); });
    const GLsizei count = std::max(static_cast<GLsizei>(gpu.layer_pictures.size()), 1);
    glUniform4fv(variant.layers, count, &layers[0].x);
    glUniform1i(variant.layer_count, count);
    if (material == kLayers) gl::bind(kWeightUnit, GL_TEXTURE_2D_ARRAY, gpu.weights);
  }
}

void TerrainPass::draw_clusters(const ResidentChunk& resident, const View& view, bool detailed, DrawStats& stats) {
  const Camera& camera = view.camera;
  const bool shows_material = view.mode == ViewMode::kTiles || view.mode == ViewMode::kWeights;
  const auto material_in = [&](const Box& box) {
    return material_for(resident, shows_material ? 0 : camera.pixel_size(camera.distance_to(box)));
  };
  const Material richest = material_in(resident.chunk.bounds);
  if (detailed && richest == kBaked) return;

  const GpuChunk& gpu = GpuChunk::of(resident);
  runs_.clear();
  for (size_t i = 0, first = 0; i < gpu.clusters.size(); ++i, first += kClusterIndices) {
    if (view.frustum.touches(gpu.clusters[i]) &&
        detailed == (richest != kBaked && material_in(gpu.clusters[i]) != kBaked))
      runs_.add(first, std::min(kClusterIndices, gpu.mesh.index_count() - first));
  }
  if (runs_.empty()) return;

  const Material material = detailed ? richest : kBaked;
  const Variant& shader = variant(material, resident, view.mode != ViewMode::kShaded);
  if (std::exchange(in_use_, &shader) != &shader) shader.program.use();
  if (view.mode != ViewMode::kShaded) {
    const ViewUniforms uniforms = view_uniforms(view.mode, world_, camera, resident);
    const glm::vec4 values = uniforms.values * view.brightness;
    glUniform1i(shader.view, uniforms.view);
    glUniform4fv(shader.view_values, 1, &values.x);
    if (uniforms.map != nullptr) gl::bind(kViewUnit, GL_TEXTURE_2D, *uniforms.map);
  }
  bind_material(material, shader, resident);
  gpu.mesh.draw(runs_, stats);
}

void TerrainPass::draw_chunks(std::span<ResidentChunk* const> chunks, const View& view, DrawStats& stats) {
  in_use_ = nullptr;
  for (const bool detailed : {true, false}) {
    for (const ResidentChunk* resident : chunks) draw_clusters(*resident, view, detailed, stats);
  }
}

void TerrainPass::refresh(std::span<ResidentChunk* const> chunks, DrawStats& stats) {
  for (ResidentChunk* resident : chunks) GpuChunk::of(*resident).refresh(*resident, world_.layout, scratch_, stats);
}

void TerrainPass::draw(std::span<ResidentChunk* const> chunks, const Camera& camera, ViewMode mode, DrawStats& stats) {
  constexpr float kWireBrightness = 0.15F;
  if (!pictures_.empty()) pictures_.bind(kPictureUnit);
  stats.chunks = chunks.size();
  View view(camera, mode);
  if (mode == ViewMode::kWireframe) {
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    view.brightness = kWireBrightness;
    draw_chunks(chunks, view, stats);
    view.brightness = 1;
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(-1, -1);
    stats.triangles = 0;
  } else if (mode == ViewMode::kOverdraw) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
  }
  draw_chunks(chunks, view, stats);
  glDisable(GL_POLYGON_OFFSET_FILL);
  glDisable(GL_BLEND);
}

void TerrainPass::draw_ghosts(const CrossFade& fade, const Camera& camera, DrawStats& stats) {
  constexpr float kLiftUnits = 0x1p17F;  // about a hundredth of the distance, with floating-point depth
  constexpr float kLiftPixels = 4;       // puts a ghost in front of the ground that replaced it
  if (fade.ghosts().empty()) return;
  glEnable(GL_BLEND);
  glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
  glDepthMask(GL_FALSE);
  glEnable(GL_POLYGON_OFFSET_FILL);
  glPolygonOffset(kLiftPixels, kLiftUnits);
  const View view(camera, ViewMode::kShaded);
  in_use_ = nullptr;
  for (const CrossFade::Ghost& ghost : fade.ghosts()) {
    glBlendColor(0, 0, 0, ghost.opacity);
    for (const bool detailed : {true, false}) draw_clusters(*ghost.resident, view, detailed, stats);
  }
  glDisable(GL_POLYGON_OFFSET_FILL);
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
}

}  // namespace overland
