#include "engine/render/props/plant_pass.h"

#include "engine/nature/impostor.h"
#include "engine/render/gl/caps.h"
#include "engine/render/props/quad_indices.h"

namespace overland {
namespace {

enum PlantUnit : uint8_t { kBillboardUnit, kPlantsUnit };

/// As many as 16-bit indices reach.
constexpr GLsizei kQuads = (1 << 14) - 1;  // in WebGL the last index of 16 bits always restarts the primitive

/// A tree that is so many times smaller than where its mesh starts changes its view unnoticed; by eye.
constexpr float kOneViewSmallness = 5;
constexpr float kUsualTreeMetres = 18;

const std::vector<Image>& plant_pictures(const GroundArt& art) {
  return art.nature ? art.nature->impostors : art.plants;
}

}  // namespace

Shader PlantPass::impostor_shader(int textures_across) {
  using namespace flag;
  return {"impostor.vert",
          "impostor.frag",
          kLighting | kShadowMaps | kAtlas | kDepthOnly | kBlendsViews | kFineFoliage,
          {{"textures", kBillboardUnit}, {"plants", kPlantsUnit}},
          SpeciesUniforms::constants({shader_constant("TEXTURES_ACROSS", textures_across),
                                      shader_constant("IMPOSTOR_VIEWS", kImpostorViews),
                                      shader_constant("IMPOSTOR_BLACK", kImpostorBlack)}),
          [](ShaderFlags flags) { return (flags & kDepthOnly) != 0 ? flags & (kDepthOnly | kAtlas) : flags; }};
}

Shader PlantPass::shader(int textures_across) {
  return {"plant.vert",
          "plant.frag",
          flag::kSkyTable | flag::kClouds | flag::kAtlas,
          {{"textures", kBillboardUnit}, {"plants", kPlantsUnit}},
          {shader_constant("TEXTURES_ACROSS", textures_across)}};
}

PlantPass::PlantPass(const PassInputs& inputs)
    : PropPass(&GpuChunk::plant_groups),
      store_(inputs.store),
      textures_(plant_pictures(inputs.art),
                {.minify = inputs.quality.blends_mip_levels && !gl::caps().is_software ? GL_LINEAR_MIPMAP_LINEAR
                                                                                       : GL_LINEAR_MIPMAP_NEAREST}),
      variants_((inputs.art.nature ? impostor_shader : shader)(textures_.across()),
                inputs.flags() | flags_for(textures_)) {
  if (inputs.art.nature) species_.emplace(*inputs.art.nature);
  for (const ShaderFlags flags : {ShaderFlags{0}, flag::kBlendsViews})
    will_use(variants_.get(flags), Stage::kOpaque, {.alpha_to_coverage = inputs.quality.samples > 1});
  if (inputs.quality.shadow_maps) will_use(variants_.get(flag::kDepthOnly), Stage::kShadow);
  glBindVertexArray(layout_.id());
  fill_with_quads(quads_, kQuads);
}

void PlantPass::draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (frame.cascade) return draw_runs({0, HUGE_VALF}, flag::kDepthOnly, stage, frame, device, stats);
  if (stage == Stage::kOnFadingGround && frame.fade.fading().empty()) return;
  const glm::vec2 terms = frame.uniforms.pixel_terms * frame.uniforms.metres_per_unit;
  const auto one_view_pixel = static_cast<float>(kUsualTreeMetres * kOneViewSmallness / frame.quality.mesh_pixels);
  const float far = species_ ? (one_view_pixel - terms.x) / std::max(terms.y, 1e-12F) : 0;
  draw_runs({0, far}, flag::kBlendsViews, stage, frame, device, stats);
  draw_runs({far, HUGE_VALF}, 0, stage, frame, device, stats);
}

void PlantPass::draw_runs(glm::vec2 range, ShaderFlags flags, Stage stage, const Frame& frame, gl::Device& device,
                          DrawStats& stats) const {
  bool is_set_up = false;
  for (const PlantPool& pool : store_.plant_pools) {
    for (const PropRun& run : runs()) {
      if (!run.belongs_to(stage, frame) || run.chunk->plant_pool != &pool || run.distance < range.x ||
          run.distance >= range.y)
        continue;
      const BufferPool::Lease& stored = run.chunk->plants;  // the driver's limit may have cut it short
      const GLsizei count = std::min(run.count, stored.count() - run.first);
      for (GLsizei done = 0; done < count; done += kQuads)
        device.runs().add<uint16_t>({0, 6 * std::min(count - done, kQuads), 4 * (stored.first() + run.first + done)});
    }
    if (device.runs().empty()) continue;
    if (!std::exchange(is_set_up, true)) {
      const gl::Program& program = variants_.get(flags);
      device.use(program, {.alpha_to_coverage = frame.uniforms.soft_cut_outs > 0});
      program.set("pixel_size", pixel_size(frame));
      if (species_) species_->set(program, frame);
      textures_.bind(kBillboardUnit);
      glBindVertexArray(layout_.id());
    }
    gl::bind(kPlantsUnit, GL_TEXTURE_BUFFER, pool.texture);
    device.runs().flush(stats);
  }
}

}  // namespace overland
