#include "engine/render/props/plant_pass.h"

namespace overland {
namespace {

enum PlantUnit : uint8_t { kBillboardUnit, kPlantsUnit };

/// As many as 16-bit indices reach.
constexpr GLsizei kQuads = 1 << 14;

}  // namespace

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
      textures_(inputs.source.art().plants, {.minify = GL_LINEAR_MIPMAP_NEAREST}),
      variants_(shader(textures_.across()), inputs.flags() | flags_for(textures_)) {
  will_use(variants_.get(), Stage::kOpaque, {.alpha_to_coverage = inputs.quality.samples > 1});
  if (inputs.quality.shadow_maps) will_use(variants_.get(), Stage::kShadow);
  std::vector<uint16_t> indices;
  for (int quad = 0; quad < kQuads; ++quad) {
    for (const int corner : {0, 1, 2, 2, 1, 3}) indices.push_back(static_cast<uint16_t>(4 * quad + corner));
  }
  glBindVertexArray(layout_.id());
  gl::fill<uint16_t>(GL_ELEMENT_ARRAY_BUFFER, quads_, indices);
}

void PlantPass::draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  bool is_set_up = false;
  for (const PlantPool& pool : store_.plant_pools) {
    for (const PropRun& run : runs()) {
      if (!run.belongs_to(stage, frame) || run.chunk->plant_pool != &pool) continue;
      const BufferPool::Lease& stored = run.chunk->plants;  // the driver's limit may have cut it short
      const GLsizei count = std::min(run.count, stored.count() - run.first);
      for (GLsizei done = 0; done < count; done += kQuads)
        device.runs().add<uint16_t>({0, 6 * std::min(count - done, kQuads), 4 * (stored.first() + run.first + done)});
    }
    if (device.runs().empty()) continue;
    if (!std::exchange(is_set_up, true)) {
      const gl::Program& program = variants_.get();
      device.use(program, {.alpha_to_coverage = frame.uniforms.soft_cut_outs > 0});
      program.set("pixel_size", pixel_size(frame));
      textures_.bind(kBillboardUnit);
      glBindVertexArray(layout_.id());
    }
    gl::bind(kPlantsUnit, GL_TEXTURE_BUFFER, pool.texture);
    device.runs().flush(stats);
  }
}

}  // namespace overland
