#include "engine/render/ground/terrain_pass.h"

#include <algorithm>
#include <bit>

#include "engine/nature/nature.h"
#include "engine/render/debug/view_uniforms.h"
#include "engine/render/ground/country_constants.h"
#include "engine/render/ground/packed_detail.h"
#include "engine/support/image_filters.h"

namespace overland {
namespace {

enum GroundUnit : uint8_t { kDetailUnit = kMapKinds, kTextureUnit, kViewUnit };

// How small a tile or a repeat is on the screen when its detail has faded into the baked colour; by eye.
constexpr double kSmallestTilePixels = 2.5;
constexpr double kSmallestDetailPixels = 33;
constexpr double kSmallestRepeatPixels = 12;
/// Layers fade by the mean of a pixel's two sides, so clusters keep them a little longer.
constexpr double kCulledRepeatPixels = 10;

/// A pixel's size at which country ground has faded, in cells. Coarser chunks, which have none, take over soon after.
constexpr double kLargestCountryPixel = 0.4;
constexpr Rgba kNoTint{128, 128, 128};

/// To one of the layers'. Interlocking layers repeat so seldom that a detail texture of their size would reach far, at
/// a cost.
int detail_repeats(const GroundArt& art) { return art.layers_interlock ? 4 : 1; }

gl::Sampling with_wrap(gl::Sampling sampling, const World& world) {
  sampling.wrap = world.tile_cells > 0 ? GL_CLAMP_TO_EDGE : GL_REPEAT;
  return sampling;
}

ShaderFlags art_flags(const World& world, const GroundArt& art, const QualitySettings& quality) {
  return flag::when(art.is_generated, flag::kGenerated) |
         flag::when(art.is_generated && (world.tile_cells > 0 || has_country(art)) && quality.detail_normals,
                    flag::kDetailNormals) |
         flag::when(has_country(art), flag::kCountry) |
         flag::when(art.layers_interlock && art.grain, flag::kInterlocked);
}

/// As `GpuChunk::set_change` takes it.
glm::vec2 morph_of(const ResidentChunk& resident, const Frame& frame) {
  const float morph = resident.morph_at(frame.clock);
  return {morph, morph > 0 ? resident.morph_rate : 0};
}

ShaderFlags prune_ground(ShaderFlags flags) {
  using namespace flag;
  const auto drop_if = [&](bool is_idle, ShaderFlags idle) { flags &= ~when(is_idle, idle); };
  const auto has = [&](ShaderFlags any) { return (flags & any) != 0; };
  drop_if(has(kTiles), kLayers | kDetail | kPrelit);
  drop_if(has(kLayers), kDetail);
  drop_if(!has(kTiles), kStacked);
  drop_if(!has(kLayers), kTwoLayers | kGenerated | kInterlocked | kCountry);
  drop_if(has(kPrelit), kCountry);
  drop_if(has(kCountry), kGenerated);
  drop_if(!has(kDetail), kPackedDetail);
  drop_if(has(kLayers | kDetail) && !has(kCountry), kDetailNormals);
  drop_if(has(kTwoLayers) || !has(kGenerated), kInterlocked);
  drop_if(has(kPrelit), kClouds | kNightGrey | kShadowMaps | kOpenWater | kDetailNormals);
  drop_if(!has(kOpenWater), kFineWaves);
  drop_if(has(kPackedDetail), kSharpAtGrazing);
  drop_if(has(kAtlas) || !has(kSharpAtGrazing), kAnisotropic);
  drop_if(has(kPackedDetail) || !has(kTiles | kLayers | kDetail), kAtlas);
  return flags;
}

}  // namespace

Shader TerrainPass::shader(const GroundArt& art, int textures_across, bool centroid) {
  using namespace flag;
  Shader made{
      "terrain.vert",
      "terrain.frag",
      kLighting | kFineWaves | kShadowMaps | kOpenWater | kPrelit | kDetailNormals | kDebugViews | kDetail | kLayers |
          kTiles | kPackedDetail | kTwoLayers | kGenerated | kInterlocked | kStacked | kSharpAtGrazing | kAnisotropic |
          kAtlas | kCountry,
      {{"ground_maps", kGroundMap},
       {"tile_map", kTileMap},
       {"tint_map", kTintMap},
       {"weight_maps", kWeightMap},
       {"shore_maps", kWaterMap},
       {"packed_detail", kDetailUnit},
       {"textures", kTextureUnit},
       {"view_map", kViewUnit}},
      {shader_constant("CENTROID", centroid ? 1 : 0), shader_constant("TEXTURES_ACROSS", textures_across),
       shader_constant("NO_TILE", TilePicture::kNone), shader_constant("MAX_LAYERS", kMaxLayers),
       shader_constant("LAYER_PERIOD", kLayerPeriod), shader_constant("DETAIL_TEXTURE", 1.0 * art.grain.value_or(0)),
       shader_constant("DETAIL_SIDE", art.pictures.empty() ? 1.0 : art.pictures[0].width()),
       shader_constant("DETAIL_REPEATS", 1.0 * detail_repeats(art)),
       shader_constant("SMALLEST_TILE_PIXELS", kSmallestTilePixels),
       shader_constant("SMALLEST_DETAIL_PIXELS", kSmallestDetailPixels),
       shader_constant("SMALLEST_REPEAT_PIXELS", kSmallestRepeatPixels),
       shader_constant("LARGEST_COUNTRY_PIXEL", kLargestCountryPixel)},
      prune_ground};
  for (const std::vector<std::string>& more : {MapPage::shader_constants(), view_constants(), country_constants()})
    made.constants.insert(made.constants.end(), more.begin(), more.end());
  return made;
}

TerrainPass::TerrainPass(const PassInputs& inputs)
    : Pass("ground", {Stage::kOpaque, Stage::kFadingGround}),
      world_(inputs.world()),
      art_(inputs.art),
      has_stacks_(inputs.source.surface_kinds().stacked_tiles),
      store_(inputs.store),
      textures_(has_country(art_) ? art_.nature->ground : art_.pictures,
                with_wrap(ground_sampling(inputs.quality), world_)),
      variants_(shader(art_, textures_.across(), inputs.quality.centroid),
                inputs.flags() | flags_for(textures_) | art_flags(world_, art_, inputs.quality)) {
  if (world_.tile_cells > 0) {
    const Grid<Rgba> neutral(1, 1, kNoTint);
    no_tint_ = gl::make_texture_array({&neutral, 1});
    return;
  }
  if (art_.grain && inputs.quality.packs_detail) {
    const Image packed = packed_detail(art_.pictures.at(*art_.grain));
    packed_detail_ = gl::make_texture({&packed, 1}, {.minify = GL_NEAREST});
  }
  for (const Image& picture : art_.pictures)
    layer_uniforms_.emplace_back(glm::vec3(mean_colour(picture)) / 255.0F, layer_uniforms_.size());
}

GroundDetail TerrainPass::detail_of(const GpuChunk& chunk) const {
  const MapPage& page = chunk.maps.page();
  const auto cull_size = [](double size, double pixels) { return static_cast<float>(size / pixels); };
  if (art_.pictures.empty()) return {};
  if (world_.tile_cells > 0) {
    if (!page.has(kTileMap)) return {};
    return {page.shapes[kTileMap].layers > 1 ? Material::kStackedTiles : Material::kTiles,
            cull_size(world_.tile_cells * world_.layout.spacing, kSmallestTilePixels)};
  }
  if (has_country(art_) && page.has(kWeightMap))
    return {Material::kLayers, static_cast<float>(kLargestCountryPixel * world_.layout.spacing)};
  if (!chunk.layer_pictures.empty()) return {Material::kLayers, cull_size(art_.layer_repeat, kCulledRepeatPixels)};
  if (!art_.grain) return {};
  return {Material::kDetailTexture, cull_size(art_.layer_repeat / detail_repeats(art_), kSmallestDetailPixels)};
}

const gl::Program& TerrainPass::program_for(Material material, bool is_prelit, bool is_wet, ViewMode view) const {
  constexpr std::array<ShaderFlags, 5> kByMaterial{0, flag::kDetail, flag::kLayers, flag::kTiles,
                                                   flag::kTiles | flag::kStacked};
  return variants_.get(kByMaterial.at(static_cast<size_t>(material)) | flag::when(is_prelit, flag::kPrelit) |
                           flag::when(view != ViewMode::kShaded, flag::kDebugViews),
                       flag::when(!is_wet && view == ViewMode::kShaded, flag::kOpenWater));
}

/// All that chunks can need which are painted as the frame says, so that nothing is compiled in flight.
void TerrainPass::compile_for(const Frame& frame) {
  const auto compile = [&](Material material, bool is_possible) {
    if (!is_possible) return;
    for (const bool is_wet : {false, true}) {
      const gl::Program& program = program_for(material, frame.paint.prelight.has_value(), is_wet, frame.view.mode());
      if (std::find(announced_.begin(), announced_.end(), &program) == announced_.end())
        will_use(*announced_.emplace_back(&program), Stage::kOpaque);
    }
  };
  const bool has_tiles = !art_.pictures.empty() && world_.tile_cells > 0;
  const bool has_layers = !art_.pictures.empty() && !has_tiles;
  compile(Material::kBaked, true);
  compile(Material::kDetailTexture, has_layers && art_.grain);
  compile(Material::kLayers, has_layers && frame.paint.layers);
  compile(Material::kTiles, has_tiles);
  compile(Material::kStackedTiles, has_tiles && has_stacks_);
}

void TerrainPass::plan(const Frame& frame) {
  compile_for(frame);
  const bool shows_materials = frame.view.mode() == ViewMode::kTiles || frame.view.mode() == ViewMode::kWeights;
  ground_.clear();
  unsigned position = 0;
  for (const ResidentChunk* resident : frame.chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    GroundDetail detail = detail_of(gpu);
    if (shows_materials) detail.cull_size = HUGE_VALF;
    gpu.set_change(morph_of(*resident, frame), {1, 0});
    // Each band has as many chunks as all before it, since far ones hide little of each other.
    ground_.add(*resident, detail, frame.culler,
                static_cast<int>(std::bit_width(position++ / frame.quality.chunks_per_band)));
  }
  ground_.make_batches(!frame.view.is_shaded() || frame.has_wires);

  fading_.clear();
  if (frame.has_wires) return;
  for (const CrossFade::FadingChunk& chunk : frame.fade.fading()) {
    const GpuChunk& gpu = GpuChunk::of(*chunk.resident);
    gpu.set_change(morph_of(*chunk.resident, frame), {chunk.opacity, frame.fade_rate});
    // Where detail comes in several steps, the coarsest chunk is the oldest, and must lie on top.
    fading_.add(*chunk.resident, detail_of(gpu), frame.culler, chunk.key.level);
  }
  fading_.make_batches(false);
}

void TerrainPass::draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  // Four pixels, and about a hundredth of the distance, put a fading chunk in front of the ground that replaced it.
  constexpr gl::State kFading{.writes_depth = false, .blend = gl::Blend::kAlpha, .depth_bias = {4, 0x1p17F}};
  constexpr glm::vec2 kBehindWires(-1, -1);
  constexpr float kWireBrightness = 0.15F;
  if (stage == Stage::kFadingGround) return draw_list(fading_, {kFading}, frame, device, stats);

  Look look{{}, frame.view.mode()};
  if (look.view == ViewMode::kOverdraw) look.state.blend = gl::Blend::kAdd;
  if (look.view == ViewMode::kWireframe || frame.has_wires) {
    const size_t triangles = stats.triangles;
    draw_list(ground_, {{.is_wireframe = true}, ViewMode::kWireframe, kWireBrightness}, frame, device, stats);
    stats.triangles = triangles;  // they are counted once
    look.state.depth_bias = kBehindWires;
  }
  draw_list(ground_, look, frame, device, stats);
}

void TerrainPass::set_layers(std::span<const int> textures, const gl::Program& program) const {
  std::array<glm::vec4, kMaxLayers> layers{};
  std::transform(textures.begin(), textures.end(), layers.begin(),
                 [&](int texture) { return layer_uniforms_.at(texture); });
  program.set("layers", std::span(layers).first(textures.size()));
  program.set("layer_count", static_cast<int>(textures.size()));
}

void TerrainPass::bind_page(const MapPage& page, Material material) const {
  page.bind(kGroundMap);
  if (material == Material::kLayers && page.has(kWeightMap)) page.bind(kWeightMap);
  if (material == Material::kLayers && has_country(art_)) page.bind(kWaterMap);
  if (material != Material::kTiles && material != Material::kStackedTiles) return;
  page.bind(kTileMap);
  gl::bind(kTintMap, GL_TEXTURE_2D_ARRAY, page.has(kTintMap) ? page.arrays[kTintMap] : no_tint_);
}

void TerrainPass::draw_list(const GroundList& list, const Look& look, const Frame& frame, gl::Device& device,
                            DrawStats& stats) const {
  if (list.batches().empty()) return;
  if (!textures_.empty()) textures_.bind(kTextureUnit);
  if (packed_detail_) gl::bind(kDetailUnit, GL_TEXTURE_2D, packed_detail_);
  glBindVertexArray(store_.ground_layout.id());
  const GroundList::Batch* last = nullptr;
  const gl::Program* program = nullptr;
  for (const GroundList::Batch& batch : list.batches()) {
    if (last == nullptr || last->material != batch.material || last->is_wet != batch.is_wet ||
        last->page->is_prelit() != batch.page->is_prelit()) {
      program = &program_for(batch.material, batch.page->is_prelit(), batch.is_wet, look.view);
      device.use(*program, look.state);
      program->set("repeats_per_unit", static_cast<float>(1 / art_.layer_repeat));
      if (batch.material == Material::kDetailTexture) set_layers({&art_.grain.value(), 1}, *program);
    }
    if (last == nullptr || last->page != batch.page) batch.page->bind_table();
    last = &batch;
    bind_page(*batch.page, batch.material);
    if (batch.material == Material::kLayers) set_layers(batch.layers, *program);
    if (look.view != ViewMode::kShaded) {
      const ViewUniforms uniforms = view_uniforms(look.view, world_, frame.camera(), *batch.resident);
      program->set("view", static_cast<int>(uniforms.view));
      program->set("view_values", uniforms.values * look.brightness);
      if (uniforms.map != nullptr) gl::bind(kViewUnit, GL_TEXTURE_2D, *uniforms.map);
    }
    list.draw(batch, stats);
  }
}

}  // namespace overland
