#include "engine/render/ground/terrain_pass.h"

#include "engine/render/debug/view_uniforms.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/ground/packed_detail.h"
#include "engine/support/image_filters.h"

namespace overland {
namespace {

enum GroundUnit : uint8_t { kGrainUnit = kWaterMap, kPictureUnit, kViewUnit };

/// ground.glsl has faded tiles into the baked colour by the time they are this small.
constexpr double kSmallestTilePixels = 2.5;
constexpr double kSmallestRepeatPixels = 10;
constexpr double kSmallestGrainPixels = 33;

/// To one of the layers'. Interlocking layers repeat so seldom that a grain of their size would reach far, at a cost.
int grain_repeats(const GroundArt& art) { return art.layers_interlock ? 4 : 1; }

gl::Sampling with_wrap(gl::Sampling sampling, const World& world) {
  sampling.wrap = world.tile_cells > 0 ? GL_CLAMP_TO_EDGE : GL_REPEAT;
  return sampling;
}

}  // namespace

gl::Sampling ground_sampling(const QualitySettings& quality) {
  // Software renderers offer anisotropy too, but at many times the cost.
  const bool anisotropic =
      quality.anisotropic && GLAD_GL_EXT_texture_filter_anisotropic != 0 && !is_software_renderer();
  return {.minify = quality.blends_mip_levels ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_NEAREST,
          .anisotropic = anisotropic};
}

TerrainPass::Variant::Variant(const std::vector<std::string>& defines)
    : program("terrain.vert", "terrain.frag", defines,
              {"colour_map", "relief_map", "tile_map", "tint_map", "weight_maps", "grain_map", "pictures", "view_map"}),
      chunks(program.uniform("chunks")),
      map_side(program.uniform("map_side")),
      stack_depth(program.uniform("stack_depth")),
      wall_storey(program.uniform("wall_storey")),
      layers(program.uniform("layers")),
      layer_count(program.uniform("layer_count")),
      view(program.uniform("view")),
      view_values(program.uniform("view_values")) {}

TerrainPass::TerrainPass(const Source& source, const ChunkStore& store, const QualitySettings& quality)
    : world_(source.world()),
      art_(source.art()),
      store_(store),
      quality_(quality),
      pictures_(art_.pictures, with_wrap(ground_sampling(quality), world_)) {
  if (world_.tile_cells > 0) {
    const Grid<Rgba> neutral(1, 1, {128, 128, 128});
    no_tint_ = gl::make_texture_array({&neutral, 1});
    return;
  }
  if (art_.grain && quality.packs_detail) {
    const Image packed = packed_detail(art_.pictures.at(*art_.grain));
    packed_grain_ = gl::make_texture({&packed, 1}, {.minify = GL_NEAREST});
  }
  for (const Image& picture : art_.pictures)
    layer_uniforms_.emplace_back(glm::vec3(mean_colour(picture)) / 255.0F, layer_uniforms_.size());
}

void TerrainPass::prepare(const PaintOptions& paint, ViewMode mode) {
  const auto compile = [&](Material material, bool is_possible) {
    if (is_possible) variant(material, paint.prelight.has_value(), mode != ViewMode::kShaded);
  };
  const bool has_tiles = !art_.pictures.empty() && world_.tile_cells > 0;
  const bool has_layers = !art_.pictures.empty() && !has_tiles;
  compile(kBaked, true);
  compile(kGrain, has_layers && art_.grain);
  compile(kLayers, has_layers && paint.layers);
  compile(kTiles, has_tiles);
  compile(kStackedTiles, has_tiles);
}

GroundDetail TerrainPass::detail_of(const MapPage& page) const {
  const auto cull_size = [](double size, double pixels) { return static_cast<float>(size / pixels); };
  if (art_.pictures.empty()) return {};
  if (world_.tile_cells > 0) {
    if (!page.has(kTileMap)) return {};
    return {page.shapes[kTileMap].layers > 1 ? kStackedTiles : kTiles,
            cull_size(world_.tile_cells * world_.layout.spacing, kSmallestTilePixels)};
  }
  if (page.has(kWeightMap)) return {kLayers, cull_size(art_.layer_repeat, kSmallestRepeatPixels)};
  if (!art_.grain) return {};
  return {kGrain, cull_size(art_.layer_repeat / grain_repeats(art_), kSmallestGrainPixels)};
}

const TerrainPass::Variant& TerrainPass::variant(Material material, bool is_prelit, bool debugging) {
  std::unique_ptr<Variant>& slot =
      variants_.at(material + kMaterialCount * ((debugging ? 1 : 0) + (is_prelit ? 2 : 0)));
  if (!slot) {
    constexpr std::array<const char*, kMaterialCount> kNames{"BAKED", "GRAIN", "LAYERS", "TILES", "TILES"};
    std::vector<std::string> defines = air_defines(quality_, pictures_.defines());
    defines.emplace_back(kNames.at(material));
    if (material == kGrain) defines.push_back("GRAIN_REPEATS " + std::to_string(grain_repeats(art_)) + ".0");
    if (material == kStackedTiles) defines.emplace_back("STACKED");
    if (world_.sea_colour) defines.emplace_back("OPEN_WATER");
    if (is_prelit) defines.emplace_back("PRELIT");
    if (quality_.shadow_maps) defines.emplace_back("PROP_SHADOWS");
    if (!quality_.all_layers) defines.emplace_back("TWO_LAYERS");
    if (packed_grain_) defines.push_back("GRAIN_SIDE " + std::to_string(art_.pictures[0].width()) + ".0");
    if (quality_.anisotropic) defines.emplace_back("SHARP_AT_GRAZING");
    if (art_.is_generated) defines.emplace_back("GENERATED");
    if (art_.is_generated && world_.tile_cells > 0 && quality_.fine_sky) defines.emplace_back("CRAGGY");
    if (art_.layers_interlock && art_.grain) defines.push_back("INTERLOCKED " + std::to_string(*art_.grain) + ".0");
    if (debugging) defines.emplace_back("DEBUG_VIEWS");
    slot = std::make_unique<Variant>(defines);
    slot->program.set_up([this, material, &made = *slot] {
      glUniform1f(made.program.uniform("repeats_per_unit"), static_cast<float>(1 / art_.layer_repeat));
      if (material == kGrain) set_layers({&art_.grain.value(), 1}, made);
    });
  }
  return *slot;
}

void TerrainPass::set_layers(std::span<const int> pictures, const Variant& shader) const {
  std::array<glm::vec4, kMaxLayers> layers{};
  std::transform(pictures.begin(), pictures.end(), layers.begin(),
                 [&](int picture) { return layer_uniforms_.at(picture); });
  glUniform4fv(shader.layers, static_cast<GLsizei>(pictures.size()), &layers[0].x);
  glUniform1i(shader.layer_count, static_cast<GLint>(pictures.size()));
}

void TerrainPass::bind_page(const MapPage& page, Material material, const Variant& shader) const {
  page.set_uniforms(shader.chunks);
  glUniform1f(shader.map_side, static_cast<float>(page.shapes[kColourMap].size.x));
  page.bind(kColourMap);
  if (page.has(kNormalMap)) page.bind(kNormalMap);
  if (material == kLayers) page.bind(kWeightMap);
  if (material != kTiles && material != kStackedTiles) return;
  page.bind(kTileMap);
  gl::bind(kTintMap, GL_TEXTURE_2D_ARRAY, page.has(kTintMap) ? page.arrays[kTintMap] : no_tint_);
  glUniform1i(shader.stack_depth, page.stack_depth());
  glUniform1i(shader.wall_storey, page.has_walls ? page.stack_depth() : 0);
}

void TerrainPass::draw_list(const Camera& camera, ViewMode mode, float brightness, DrawStats& stats) {
  const bool debugging = mode != ViewMode::kShaded;
  if (!pictures_.empty()) pictures_.bind(kPictureUnit);
  if (packed_grain_) gl::bind(kGrainUnit, GL_TEXTURE_2D, packed_grain_);
  glBindVertexArray(store_.ground_layout.id());
  const Variant* in_use = nullptr;
  const MapPage* bound = nullptr;
  std::span<const int> layers;  // that the shader in use has
  for (const GroundList::Entry& entry : list_.entries()) {
    const Variant& shader = variant(entry.material, !entry.page->has(kNormalMap), debugging);
    if (&shader != in_use || entry.page != bound) {
      runs_.flush(stats);
      if (std::exchange(in_use, &shader) != &shader) {
        shader.program.use();
        layers = {};
      }
      bind_page(*(bound = entry.page), entry.material, shader);
    }
    const std::vector<int>& wanted = GpuChunk::of(*entry.resident).layer_pictures;
    if (entry.material == kLayers && !std::equal(wanted.begin(), wanted.end(), layers.begin(), layers.end())) {
      runs_.flush(stats);
      set_layers(layers = wanted, shader);
    }
    for (const IndexRun& run : list_.runs_of(entry)) runs_.add(run);
    if (debugging) {  // its uniforms are each chunk's own
      const ViewUniforms uniforms = view_uniforms(mode, world_, camera, *entry.resident);
      const glm::vec4 values = uniforms.values * brightness;
      glUniform1i(shader.view, uniforms.view);
      glUniform4fv(shader.view_values, 1, &values.x);
      if (uniforms.map != nullptr) gl::bind(kViewUnit, GL_TEXTURE_2D, *uniforms.map);
      runs_.flush(stats);
    }
  }
  runs_.flush(stats);
}

void TerrainPass::draw(std::span<ResidentChunk* const> chunks, const Culler& culler, ViewMode mode, bool has_wires,
                       DrawStats& stats) {
  constexpr float kWireBrightness = 0.15F;
  list_.clear();
  int position = 0;
  for (const ResidentChunk* resident : chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    GroundDetail detail = detail_of(gpu.maps.page());
    if (mode == ViewMode::kTiles || mode == ViewMode::kWeights) detail.cull_size = HUGE_VALF;
    gpu.set_look(resident->morph, 1);
    list_.add(*resident, detail, culler, position++ / quality_.chunks_per_band);
  }
  list_.sort();
  stats.chunks = chunks.size();
  if (mode == ViewMode::kWireframe || has_wires) {
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw_list(culler.camera(), ViewMode::kWireframe, kWireBrightness, stats);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(-1, -1);
    stats.triangles = 0;
  }
  if (mode == ViewMode::kOverdraw) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
  }
  draw_list(culler.camera(), mode, 1, stats);
  glDisable(GL_POLYGON_OFFSET_FILL);
  glDisable(GL_BLEND);
}

void TerrainPass::draw_ghosts(const CrossFade& fade, const Culler& culler, DrawStats& stats) {
  constexpr float kLiftUnits = 0x1p17F;  // about a hundredth of the distance, with floating-point depth
  constexpr float kLiftPixels = 4;       // puts a ghost in front of the ground that replaced it
  list_.clear();
  for (const CrossFade::FadingChunk& chunk : fade.fading()) {
    const GpuChunk& gpu = GpuChunk::of(*chunk.resident);
    gpu.set_look(chunk.resident->morph, chunk.opacity);
    // Where detail comes in several steps, the coarsest ghost is the oldest, and must lie on top.
    list_.add(*chunk.resident, detail_of(gpu.maps.page()), culler, chunk.key.level);
  }
  if (list_.entries().empty()) return;
  list_.sort();
  glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDepthMask(GL_FALSE);
  glEnable(GL_POLYGON_OFFSET_FILL);
  glPolygonOffset(kLiftPixels, kLiftUnits);
  draw_list(culler.camera(), ViewMode::kShaded, 1, stats);
  glDisable(GL_POLYGON_OFFSET_FILL);
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
}

}  // namespace overland
