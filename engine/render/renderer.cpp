#include "engine/render/renderer.h"

#include <bit>
#include <cmath>
#include <cstring>
#include <utility>

#include "engine/platform/page.h"
#include "engine/render/gl/caps.h"
#include "engine/render/store/gpu_chunk.h"
#include "engine/stream/streamer.h"

namespace overland {
namespace {

/// The name under which a stage is timed; null where each pass is timed under its own.
const char* timer_of(Stage stage) {
  switch (stage) {
    case Stage::kShadow: return "shadows";
    case Stage::kFadingGround:
    case Stage::kOnFadingGround: return "fades";
    case Stage::kWater: return "water";
    case Stage::kAir: return "weather";
    case Stage::kTranslucent:
    case Stage::kOverlay: return "glass and lines";
    default: return nullptr;
  }
}

/// It changes with the chunks, and with what chooses their props' LOD.
uint64_t digest_of_casters(const Frame& frame) {
  const QualitySettings& quality = frame.quality;
  uint64_t digest = std::bit_cast<uint64_t>(frame.camera().pixel_size(1) + quality.plant_sparseness +
                                            7 * quality.object_sparseness + 49 * quality.wood_sparseness);
  for (const ResidentChunk* resident : frame.chunks) digest += GpuChunk::of(*resident).serial * 0x9E3779B97F4A7C15 >> 8;
  return digest;
}

/// In pixels: Vogel's spiral. It reaches past the pixel, since a box of one pixel would let thin lines flicker.
glm::vec2 jitter_of(int index, int count) {
  constexpr float kRadius = 0.62F;
  constexpr float kGoldenAngle = 2.39996F;
  const auto number = static_cast<float>(index);
  return glm::vec2(std::cos(kGoldenAngle * number), std::sin(kGoldenAngle * number)) *
         (kRadius * std::sqrt(number / static_cast<float>(count - 1)));
}

}  // namespace

Renderer::Renderer(const Source& source, const GroundArt& art, ChunkStore& store, const QualitySettings& quality)
    : world_(source.world()),
      store_(store),
      quality_(quality),
      post_(flags_for(world_, quality)),
      sky_table_(quality.fine_sky),
      noise_(quality.reads_weather_noise()),
      passes_(make_passes({source, art, store, store.staging, quality})) {
  store.keeps_plants = art.nature != nullptr;
}

bool Renderer::is_settled() const {
  return fade_.fading().empty() && shadows_.is_settled() &&
         std::all_of(passes_.begin(), passes_.end(), [](const auto& pass) { return pass->is_settled(); });
}

void Renderer::expect(const QualitySettings& quality, double scale) {
  post_.expect(quality, scale);
  if (target_kinds_.insert(std::pair(quality.samples, quality.linear_frame)).second) rehearsed_ = 0;
}

void Renderer::draw(const Request& request, gl::Device& device) {
  Stopwatch watch;
  const Camera& camera = request.camera;
  const Streamer& streamer = request.streamer;
  stats_ = {.chunks = streamer.drawn().size()};
  timer_.start_frame(request.is_timed);
  timer_.start("uploads");
  depth_ = depth_range_for(world_, camera, gl::caps().clip_control);
  FrameUniforms uniforms = light_frame(request);
  if (streamer.plan_number() != plan_number_) {
    plan(request, uniforms);
  } else {
    fade_.advance(request.fade_share);
  }
  for (const std::unique_ptr<Pass>& pass : passes_) pass->add_to(uniforms);
  uniforms.plan_age = static_cast<float>(streamer.clock() - planned_at_);
  uniforms.soft_cut_outs = quality_.samples > 1 ? 1 : 0;
  const bool is_linear = draws_linear(request);
  uniforms.linear_frame = is_linear ? 1 : 0;
  const Culler culler({camera}, world_.layout, horizon_);
  Frame frame = describe(request, culler, uniforms);
  for (const std::unique_ptr<Pass>& pass : passes_) pass->prepare(frame, stats_);
  shadows_.bind(false);
  rehearse(device);

  timer_.start(timer_of(Stage::kShadow));
  draw_shadows(frame, device);

  // A still is the mean of several drawings. The last is not moved, so that the depth is that of the pixels' middles.
  const int parts = is_linear && request.is_still ? quality_.still_passes : 1;
  const RenderTarget* mapped = &target_;
  const FrameUniforms steady = frame.uniforms;
  const DrawStats before = stats_;
  for (int part = 0; part < parts; ++part) {
    stats_ = before;
    if (parts > 1) frame.uniforms = jittered(steady, jitter_of(parts - 1 - part, parts), camera.size);
    frame.noise_shift = glm::fract(0.618034F * static_cast<float>(part));
    draw_view(frame, request.settings.stitching, device);
    if (is_linear) mapped = &post_.tone_map(target_, frame, {part, parts}, device, stats_);
  }
  shown_size_ = request.shown_size;
  shown_ = &post_.finish(*mapped, shown_size_, frame, device, stats_);
  timer_.end_frame();
  stats_.submit_ms = watch.lap_ms();
}

void Renderer::draw_view(Frame& frame, bool is_stitched, gl::Device& device) {
  const bool is_linear = frame.uniforms.linear_frame > 0;
  const bool shows_depth = is_linear && (PostSteps::reads_depth(frame) || frame.has_cloud_volume);
  timer_.start("clear");
  bind(frame.uniforms);
  target_.bind(
      {.size = frame.camera().size, .samples = quality_.samples, .is_float = is_linear, .shows_depth = shows_depth});
  // Ground and sky cover every pixel, though cut-outs leave its alpha. A GPU is still quicker for a clear, but a
  // software renderer pays for it.
  device.clear(!gl::caps().is_software || frame.is_still || !frame.view.is_shaded() || !is_stitched || shows_depth);
  for (int stage = static_cast<int>(Stage::kOpaque); stage <= static_cast<int>(Stage::kOverlay); ++stage) {
    if (static_cast<Stage>(stage) == Stage::kWater) frame.picture = shows_depth ? show_picture(frame) : nullptr;
    draw_stage(static_cast<Stage>(stage), frame, device);
  }
  timer_.start("resolve and filter");
  target_.resolve();
}

/// Only a multisampled target has a second copy, which can be read while drawing goes on.
const RenderTarget* Renderer::show_picture(const Frame& frame) {
  if (target_.samples_per_pixel() == 1 ||
      std::none_of(passes_.begin(), passes_.end(), [&](const auto& pass) { return pass->reads_picture(frame); }))
    return nullptr;
  target_.resolve();
  target_.bind_again();
  gl::bind(kPictureUnit, GL_TEXTURE_2D, target_.colour());
  gl::bind(kSceneDepthUnit, GL_TEXTURE_2D, target_.depth());
  return &target_;
}

/// Debug colours and baked light are what the screen is to show already.
bool Renderer::draws_linear(const Request& request) const {
  return quality_.linear_frame && request.view.is_shaded() && !request.settings.wireframe &&
         !request.streamer.settings().paint.prelight;
}

Frame Renderer::describe(const Request& request, const Culler& culler, const FrameUniforms& uniforms) const {
  const SceneSettings& settings = request.settings;
  const Streamer& streamer = request.streamer;
  const double fade_seconds = streamer.settings().morph_seconds;
  return {.world = world_,
          .quality = quality_,
          .culler = culler,
          .uniforms = uniforms,
          .depth = depth_,
          .chunks = streamer.drawn(),
          .fade = fade_,
          .clock = streamer.clock(),
          .fade_rate = fade_seconds > 0 ? static_cast<float>(1 / fade_seconds) : 0,
          .paint = streamer.settings().paint,
          .view = request.view,
          .is_still = request.is_still,
          .shows_props = settings.props && request.view.is_shaded(),
          .has_shadow_maps = settings.shadows && quality_.shadow_maps && !request.camera.orthographic_height,
          .has_wires = settings.wireframe,
          .has_all_ground = !streamer.drawn().empty() && !settings.distance && !settings.frozen,
          .outlined_chooser = settings.frozen && settings.outlines_frozen ? &*settings.frozen : nullptr,
          .conditions = request.conditions,
          .has_cloud_volume = quality_.cloud_volume && quality_.clouds &&
                              std::min(quality_.samples, gl::caps().most_samples) > 1 && draws_linear(request) &&
                              !settings.distance && !request.camera.orthographic_height,
          .day = settings.day};
}

void Renderer::plan(const Request& request, const FrameUniforms& uniforms) {
  const Streamer& streamer = request.streamer;
  const Outlook outlook = request.settings.frozen ? Outlook{request.camera} : streamer.outlook();
  const ResidentChunk* root = streamer.cache().root();
  horizon_.clear();
  // Rays can get under a world that has holes, and under ground that was chosen for another camera.
  if (request.settings.hill_culling && world_.is_solid && !request.settings.frozen && root != nullptr)
    horizon_.update(*root, world_.layout, outlook, {quality_.horizon_columns, quality_.horizon_fence_bits});
  GpuChunk::warm_up(streamer.drawn());
  fade_.update(streamer.selection(), streamer.cache(), request.fade_share);
  const Culler culler(outlook, world_.layout, horizon_);
  const Frame frame = describe(request, culler, uniforms);
  for (const std::unique_ptr<Pass>& pass : passes_) {
    pass->plan(frame);
    for (const ProgramUse& use : pass->take_uses()) uses_.push_back(use);
  }
  store_.maps.send_tables(stats_);
  casters_ = digest_of_casters(frame);
  plan_number_ = streamer.plan_number();
  planned_at_ = streamer.clock();
}

/// Draws once with each new program, into a target of one pixel. A software renderer's code also depends on the
/// textures, so there it would be for nothing. WebGL refuses a draw that lacks its attributes and textures.
void Renderer::rehearse(gl::Device& device) {
  expect(quality_, 1);
  const std::span<const ProgramUse> uses = std::span(uses_).subspan(std::exchange(rehearsed_, uses_.size()));
  for (const ProgramUse& use : uses) use.program->finish();
  if (uses.empty() || gl::caps().is_software || platform::kIsPage) return;
  const gl::Buffer zeros;
  gl::fill<std::byte>(GL_UNIFORM_BUFFER, zeros, std::vector<std::byte>(sizeof(MapPage::Table)));
  for (const GLuint binding : {gl::kFrameBinding, gl::kPageBinding})
    glBindBufferBase(GL_UNIFORM_BUFFER, binding, zeros.id());
  const gl::VertexArray no_attributes;
  glBindVertexArray(no_attributes.id());
  RenderTarget pixel;
  for (const auto& [samples, is_float] : target_kinds_) {
    for (ProgramUse use : uses) {
      use.stage == Stage::kShadow ? shadows_.draw_into(0, quality_.shadow_side)
                                  : pixel.bind({.size = {1, 1}, .samples = samples, .is_float = is_float});
      use.state.alpha_to_coverage &= samples > 1;
      device.use(*use.program, use.state);
      glDrawArrays(GL_TRIANGLES, 0, 3);
    }
  }
}

/// Also binds the textures that shaders light by.
FrameUniforms Renderer::light_frame(const Request& request) {
  const SceneSettings& settings = request.settings;
  sky_table_.update(request.light, request.conditions, altitude_of(world_, request.camera) * world_.metres_per_unit);
  noise_.bind();
  return frame_uniforms(world_, request.camera, depth_,
                        {request.light, request.conditions, sky_table_, noise_.clear_spot(),
                         settings.shadows && request.view.is_shaded() && quality_.clouds, quality_.fine_sky,
                         settings.distance, settings.seconds});
}

void Renderer::draw_shadows(Frame& frame, gl::Device& device) {
  const auto casts = [&](const auto& pass) { return pass->casts_shadow(frame, ShadowMaps::reach_in(world_)); };
  if (!frame.has_shadow_maps || std::none_of(passes_.begin(), passes_.end(), casts)) return shadows_.drop();
  const unsigned due = shadows_.fit(frame, casters_);
  for (int index = 0; index < ShadowMaps::kCascades; ++index) {
    if ((due >> index & 1) == 0) continue;
    const Frame from_sun = shadows_.from_sun(frame, index);
    for (const std::unique_ptr<Pass>& pass : passes_) {
      if (pass->draws_in(Stage::kShadow)) pass->prepare(from_sun, stats_);
    }
    bind(from_sun.uniforms);
    shadows_.draw_into(index, quality_.shadow_side);
    device.clear(false);
    draw_stage(Stage::kShadow, from_sun, device);
  }
  shadows_.bind(true);
  shadows_.add_to(frame.uniforms);
}

void Renderer::draw_stage(Stage stage, const Frame& frame, gl::Device& device) {
  for (const std::unique_ptr<Pass>& pass : passes_) {
    if (!pass->draws_in(stage)) continue;
    timer_.start(timer_of(stage) != nullptr ? timer_of(stage) : pass->name());
    pass->draw(stage, frame, device, stats_);
  }
}

void Renderer::bind(const FrameUniforms& uniforms) const {
  store_.staging.flush();
  UploadRing& ring = store_.staging.ring();
  std::memcpy(ring.take(sizeof uniforms).data(), &uniforms, sizeof uniforms);
  ring.bind_as_uniforms(gl::kFrameBinding);
}

}  // namespace overland
