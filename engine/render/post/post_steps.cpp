#include "engine/render/post/post_steps.h"

namespace overland {
namespace {

ShaderFlags effects_of(const QualitySettings& quality, bool has_perspective) {
  return flag::when(quality.ambient_occlusion && has_perspective, flag::kAmbientOcclusion) |
         flag::when(quality.reflections && has_perspective, flag::kReflections) | flag::when(quality.glow, flag::kGlow);
}

ShaderFlags prune_tone_map(ShaderFlags flags) {
  using namespace flag;
  const bool mirrors = (flags & kReflections) != 0 && (flags & kOpenWater) != 0;
  return mirrors ? flags : flags & (kAmbientOcclusion | kGlow);
}

}  // namespace

Shader PostSteps::tone_shader() {
  using namespace flag;
  return {
      "post.vert",
      "tone_map.frag",
      kAmbientOcclusion | kGlow | kReflections | kOpenWater | kSkyTable | kFineWaves,
      {{"picture", kPictureUnit}, {"scene_depth", kSceneDepthUnit}, {"occlusion", kAmbientUnit}, {"glow", kGlowUnit}},
      {},
      prune_tone_map};
}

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
  if (quality.linear_frame) {
    tone_map_.get(effects_of(quality, true));
    if (quality.ambient_occlusion) occlusion_.expect();
    if (quality.glow) glow_.expect();
  }
  if (quality.edge_filter) edge_filter_.get();
  if (scale != 1) resampler(quality, scale > 1);
}

bool PostSteps::reads_depth(const Frame& frame) {
  return (effects_of(frame.quality, frame.uniforms.perspective > 0) & ~flag::kGlow) != 0;
}

const RenderTarget& PostSteps::tone_map(const RenderTarget& drawn, const Frame& frame, Part part, gl::Device& device,
                                        DrawStats& stats) {
  const PostDraw post(device, stats, no_attributes_);
  const ShaderFlags effects = effects_of(frame.quality, frame.uniforms.perspective > 0);
  const float noise_shift = frame.noise_shift;
  if (reads_depth(frame)) gl::bind(kSceneDepthUnit, GL_TEXTURE_2D, drawn.depth());
  if ((effects & flag::kAmbientOcclusion) != 0) occlusion_.draw(drawn, noise_shift, post);
  if ((effects & flag::kGlow) != 0) glow_.draw(drawn, post);
  const gl::Program& program = tone_map_.get(effects);
  post.use(program, part.index == 0 ? gl::Blend::kOff : gl::Blend::kAdd);
  program.set("noise_shift", noise_shift);
  program.set("share", 1 / static_cast<float>(part.count));
  post.run(drawn, mapped_, drawn.size(), part.count > 1);
  return mapped_;
}

const RenderTarget& PostSteps::finish(const RenderTarget& mapped, glm::ivec2 shown_size, const Frame& frame,
                                      gl::Device& device, DrawStats& stats) {
  const RenderTarget* latest = &mapped;
  const auto run = [&](const gl::Program& program, RenderTarget& to, glm::ivec2 size) {
    const PostDraw post(device, stats, no_attributes_);
    post.use(program);
    program.set("ratio", glm::vec2(latest->size()) / glm::vec2(size));
    post.run(*std::exchange(latest, &to), to, size, false);
  };
  if (frame.quality.edge_filter && frame.view.is_shaded()) run(edge_filter_.get(), filtered_, mapped.size());
  if (shown_size != mapped.size())
    run(resampler(frame.quality, mapped.size().y > shown_size.y), resampled_, shown_size);
  return *latest;
}

}  // namespace overland
