#include "engine/render/post/post_steps.h"

namespace overland {
namespace {

constexpr int kPictureUnit = 14;

}  // namespace

Shader PostSteps::edge_shader() { return {"post.vert", "edge_filter.frag", 0, {{"picture", kPictureUnit}}}; }

Shader PostSteps::resample_shader() {
  return {"post.vert",
          "resample.frag",
          flag::kShrinks | flag::kBicubic,
          {{"picture", kPictureUnit}},
          {},
          [](ShaderFlags flags) { return (flags & flag::kShrinks) != 0 ? flag::kShrinks : flags; }};
}

const gl::Program& PostSteps::resampler(const QualitySettings& quality, bool shrinks) const {
  return resample_.get(flag::when(shrinks, flag::kShrinks) | flag::when(quality.bicubic, flag::kBicubic));
}

void PostSteps::expect(const QualitySettings& quality, double scale) const {
  if (quality.edge_filter) edge_filter_.get();
  if (scale != 1) resampler(quality, scale > 1);
}

const RenderTarget& PostSteps::apply(const RenderTarget& drawn, glm::ivec2 shown_size, const QualitySettings& quality,
                                     bool filters_edges, gl::Device& device, DrawStats& stats) {
  const RenderTarget* latest = &drawn;
  if (filters_edges) {
    run(edge_filter_.get(), *latest, filtered_, drawn.size(), device, stats);
    latest = &filtered_;
  }
  if (shown_size == drawn.size()) return *latest;
  run(resampler(quality, drawn.size().y > shown_size.y), *latest, resampled_, shown_size, device, stats);
  return resampled_;
}

void PostSteps::run(const gl::Program& program, const RenderTarget& from, RenderTarget& to, glm::ivec2 size,
                    gl::Device& device, DrawStats& stats) const {
  to.bind({.size = size, .has_depth = false});
  device.use(program, {.depth = gl::Depth::kOff, .cull = gl::Cull::kNone});
  program.set("ratio", glm::vec2(from.size()) / glm::vec2(size));
  gl::bind(kPictureUnit, GL_TEXTURE_2D, from.colour());
  glBindVertexArray(no_attributes_.id());
  glDrawArrays(GL_TRIANGLES, 0, 3);
  ++stats.draws;
}

}  // namespace overland
