#include "engine/render/terrain_pass.h"

#include <fmt/core.h>

#include "engine/render/graphics.h"
#include "engine/terrain/image_filters.h"

namespace overland {
namespace {

enum Unit : uint8_t { kColourUnit, kReliefUnit, kPictureUnit, kTileUnit, kTintUnit, kWeightUnit };

/// ground.glsl has faded tiles into the baked colour by the time they are this small.
constexpr double kSmallestTilePixels = 2.5;
constexpr double kSmallestRepeatPixels = 10;

gl::Sampling sampling_for(Quality quality) {
  // Software renderers offer anisotropy too, but at many times the cost.
  const bool anisotropic =
      quality == Quality::kFull && GLAD_GL_EXT_texture_filter_anisotropic != 0 && !is_software_renderer();
  return {.minify = quality == Quality::kFull ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_NEAREST,
          .anisotropic = anisotropic};
}

}  // namespace

TerrainPass::Variant::Variant(const std::vector<std::string>& defines)
    : program("terrain.vert", "terrain.frag", defines,
              {"colour_map", "relief_map", "pictures", "tile_map", "tint_map", "weight_maps"}),
      chunk(program.uniform("chunk")),
      stack_depth(program.uniform("stack_depth")),
      repeat(program.uniform("repeat")),
      layers(program.uniform("layers")),
      layer_count(program.uniform("layer_count")) {}

TerrainPass::TerrainPass(const Source& source, Quality quality)
    : world_(source.world()), art_(source.art()), map_sampling_(sampling_for(quality)) {
  if (art_.pictures.empty()) return;
  GLint most_pictures = 0;
  glGetIntegerv(GL_MAX_ARRAY_TEXTURE_LAYERS, &most_pictures);
  if (std::ssize(art_.pictures) > most_pictures) {
    throw GraphicsError(
        fmt::format("this world has {} ground pictures and the driver holds {}", art_.pictures.size(), most_pictures));
  }
  pictures_ = gl::make_texture_array(art_.pictures, map_sampling_);
  if (art_.tile_cells > 0) return;
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_REPEAT);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_REPEAT);
  for (const Image& picture : art_.pictures) {
    layer_uniforms_.emplace_back(glm::vec3(mean_colour(picture)) / 255.0F, layer_uniforms_.size());
  }
}

std::unique_ptr<GpuChunk> TerrainPass::upload(const ChunkImages& images) const {
  return std::make_unique<GpuChunk>(images, map_sampling_);
}

TerrainPass::Material TerrainPass::material_for(const ResidentChunk& resident, const Camera& camera) const {
  if (art_.pictures.empty()) return kBaked;
  const GpuChunk& gpu = GpuChunk::of(resident);
  const double pixel = camera.pixel_size(resident.distance);
  if (art_.tile_cells > 0) {
    if (gpu.stack_depth == 0 || art_.tile_cells * world_.layout.spacing < kSmallestTilePixels * pixel) return kBaked;
    return gpu.stack_depth > 1 ? kStackedTiles : kTiles;
  }
  if (art_.layer_repeat < kSmallestRepeatPixels * pixel) return kBaked;
  return !gpu.layer_pictures.empty() ? kLayers : art_.grain ? kGrain : kBaked;
}

const TerrainPass::Variant& TerrainPass::variant(Material material) {
  std::unique_ptr<Variant>& slot = variants_.at(material);
  if (!slot) {
    constexpr std::array<const char*, kMaterialCount> kNames{"BAKED", "GRAIN", "LAYERS", "TILES", "TILES"};
    std::vector<std::string> defines{kNames.at(material)};
    if (material == kStackedTiles) defines.emplace_back("STACKED");
    if (world_.sea_colour) defines.emplace_back("OPEN_WATER");
    if (map_sampling_.anisotropic) defines.emplace_back("ANISOTROPIC");
    slot = std::make_unique<Variant>(defines);
  }
  return *slot;
}

void TerrainPass::bind_material(Material material, const Variant& variant, const ResidentChunk& resident) const {
  const GpuChunk& gpu = GpuChunk::of(resident);
  const SampleGrid& grid = resident.chunk.grid;
  const int span = world_.layout.span(resident.chunk.key.level);
  const glm::vec4 chunk(grid.first, 1.0 / span, grid.count.x);
  glUniform4fv(variant.chunk, 1, &chunk.x);
  gl::bind(kColourUnit, GL_TEXTURE_2D, gpu.colour);
  gl::bind(kReliefUnit, GL_TEXTURE_2D, gpu.relief);
  if (material == kTiles || material == kStackedTiles) {
    gl::bind(kTileUnit, GL_TEXTURE_2D_ARRAY, gpu.tiles);
    gl::bind(kTintUnit, GL_TEXTURE_2D, gpu.tint);
    glUniform1i(variant.stack_depth, gpu.stack_depth);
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

void TerrainPass::draw(std::span<ResidentChunk* const> chunks, const Camera& camera, DrawStats& stats) {
  // All uploads come before the first draw, which some drivers would otherwise have to finish first.
  for (ResidentChunk* resident : chunks) GpuChunk::of(*resident).refresh(*resident, scratch_, stats);
  if (pictures_) gl::bind(kPictureUnit, GL_TEXTURE_2D_ARRAY, pictures_);
  const Variant* current = nullptr;
  for (const ResidentChunk* resident : chunks) {
    const Material material = material_for(*resident, camera);
    const Variant& wanted = variant(material);
    if (std::exchange(current, &wanted) != &wanted) wanted.program.use();
    bind_material(material, wanted, *resident);
    GpuChunk::of(*resident).mesh.draw(stats);
  }
  stats.chunks = chunks.size();
}

}  // namespace overland
