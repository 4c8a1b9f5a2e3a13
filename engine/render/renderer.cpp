#include "engine/render/renderer.h"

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
    case Stage::kTranslucent:
    case Stage::kOverlay: return "glass and lines";
    default: return nullptr;
  }
}

}  // namespace

Renderer::Renderer(const Source& source, ChunkStore& store, const QualitySettings& quality)
    : world_(source.world()),
      store_(store),
      quality_(quality),
      sky_table_(quality.fine_sky),
      noise_(quality.reads_weather_noise()),
      passes_(make_passes({source, store, quality})) {}

bool Renderer::is_settled() const {
  return fade_.fading().empty() &&
         std::all_of(passes_.begin(), passes_.end(), [](const auto& pass) { return pass->is_settled(); });
}

void Renderer::draw(const Request& request, gl::Device& device) {
  Stopwatch watch;
  const auto& [camera, settings, streamer, light, view, is_still, fade_share] = request;
  stats_ = {.chunks = streamer.drawn().size()};
  timer_.start_frame(settings.times_passes);
  timer_.start("uploads");
  store_.staging.flush();
  depth_ = depth_range_for(world_, camera, gl::caps().clip_control);
  update_horizon(request);
  GpuChunk::warm_up(streamer.drawn());
  fade_.update(streamer.selection(), streamer.cache(), fade_share);
  const Culler culler(camera, world_.layout, horizon_);
  Frame frame{.world = world_,
              .quality = quality_,
              .culler = culler,
              .uniforms = light_frame(request),
              .depth = depth_,
              .chunks = streamer.drawn(),
              .fade = fade_,
              .paint = streamer.settings().paint,
              .view = view,
              .is_still = is_still,
              .shows_props = settings.props && view.is_shaded(),
              .has_shadow_maps = settings.shadows && quality_.shadow_maps && !camera.orthographic_height,
              .has_wires = settings.wireframe,
              .has_all_ground = !streamer.drawn().empty() && !settings.distance && !settings.frozen,
              .outlined_chooser = settings.frozen && settings.outlines_frozen ? &*settings.frozen : nullptr};
  for (const std::unique_ptr<Pass>& pass : passes_) pass->prepare(frame, stats_);

  timer_.start(timer_of(Stage::kShadow));
  draw_shadows(frame, device);
  timer_.start("clear");
  bind(frame.uniforms);
  target_.bind(camera.size, quality_.samples);
  // Ground and sky cover every pixel. A GPU is still quicker for a clear, but a software renderer pays for it.
  device.clear(!gl::caps().is_software || is_still || !view.is_shaded() || !settings.stitching);
  for (int stage = static_cast<int>(Stage::kOpaque); stage <= static_cast<int>(Stage::kOverlay); ++stage)
    draw_stage(static_cast<Stage>(stage), frame, device);
  timer_.end_frame();
  stats_.submit_ms = watch.lap_ms();
}

/// Also binds the textures that shaders light by.
FrameUniforms Renderer::light_frame(const Request& request) {
  const SceneSettings& settings = request.settings;
  sky_table_.update(request.light, altitude_of(world_, request.camera) * world_.metres_per_unit);
  noise_.bind();
  return frame_uniforms(world_, request.camera, depth_,
                        {request.light, sky_table_, noise_.clear_spot(), settings.shadows && request.view.is_shaded(),
                         settings.distance, settings.seconds});
}

/// Rays can get under a world that has holes, and under ground that was chosen for another camera.
void Renderer::update_horizon(const Request& request) {
  const ResidentChunk* root = request.streamer.cache().root();
  horizon_.clear();
  if (!request.settings.hill_culling || !world_.is_solid || request.settings.frozen || root == nullptr) return;
  horizon_.update(*root, world_.layout, request.camera, {quality_.horizon_columns, quality_.horizon_fence_bits});
}

void Renderer::draw_shadows(Frame& frame, gl::Device& device) {
  shadows_.bind(false);
  const auto casts = [&](const auto& pass) { return pass->casts_shadow(frame, ShadowMaps::reach_in(world_)); };
  if (!frame.has_shadow_maps || std::none_of(passes_.begin(), passes_.end(), casts)) return;
  const ShadowMaps::Fit fit(frame);
  for (int index = 0; index < fit.count(); ++index) {
    Frame from_sun = frame;
    from_sun.uniforms = fit.from_sun(index);
    from_sun.cascade = fit.cascade(index);
    for (const std::unique_ptr<Pass>& pass : passes_) {
      if (pass->draws_in(Stage::kShadow)) pass->prepare(from_sun, stats_);
    }
    bind(from_sun.uniforms);
    shadows_.draw_into(index);
    device.clear(false);
    draw_stage(Stage::kShadow, from_sun, device);
  }
  shadows_.bind(true);
  fit.add_to(frame.uniforms);
}

void Renderer::draw_stage(Stage stage, const Frame& frame, gl::Device& device) {
  for (const std::unique_ptr<Pass>& pass : passes_) {
    if (!pass->draws_in(stage)) continue;
    timer_.start(timer_of(stage) != nullptr ? timer_of(stage) : pass->name());
    pass->draw(stage, frame, device, stats_);
  }
}

void Renderer::bind(const FrameUniforms& uniforms) const {
  gl::fill<FrameUniforms>(GL_UNIFORM_BUFFER, uniform_buffer_, {&uniforms, 1});
  glBindBufferBase(GL_UNIFORM_BUFFER, gl::kFrameBinding, uniform_buffer_.id());
}

}  // namespace overland
