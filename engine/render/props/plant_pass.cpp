#include "engine/render/props/plant_pass.h"

namespace overland {
namespace {

/// As many as 16-bit indices reach.
constexpr GLsizei kQuads = 1 << 14;

}  // namespace

PlantPass::PlantPass(const ChunkStore& store, const GroundArt& art, const QualitySettings& quality)
    : store_(store), pictures_(art.plants, {.minify = GL_LINEAR_MIPMAP_NEAREST}) {
  if (pictures_.empty()) return;
  program_.emplace("plant.vert", "plant.frag", air_defines(quality, pictures_.defines()),
                   std::initializer_list<const char*>{"pictures", "plants"});
  pixel_size_ = program_->uniform("pixel_size");
  std::vector<uint16_t> indices;
  for (int quad = 0; quad < kQuads; ++quad) {
    for (const int corner : {0, 1, 2, 2, 1, 3}) indices.push_back(static_cast<uint16_t>(4 * quad + corner));
  }
  glBindVertexArray(layout_.id());
  gl::fill<uint16_t>(GL_ELEMENT_ARRAY_BUFFER, quads_, indices);
}

void PlantPass::draw(const PropList& props, PropFilter filter, glm::vec2 pixel_size, DrawStats& stats) {
  if (!program_) return;
  bool is_set_up = false;
  for (const PlantPool& pool : store_.plant_pools) {
    for (const PropRun& run : props.plants()) {
      if (!filter.takes(run) || run.chunk->plant_pool != &pool) continue;
      for (GLsizei done = 0; done < run.count; done += kQuads)
        runs_.add({0, 6 * std::min(run.count - done, kQuads), 4 * (run.chunk->plants.first() + run.first + done)});
    }
    if (runs_.empty()) continue;
    if (!std::exchange(is_set_up, true)) {
      program_->use();
      glUniform2fv(pixel_size_, 1, &pixel_size.x);
      pictures_.bind(0);
      glBindVertexArray(layout_.id());
    }
    gl::bind(1, GL_TEXTURE_BUFFER, pool.texture);
    runs_.flush(stats);
  }
}

}  // namespace overland
