#include "engine/render/scene.h"

#include "engine/render/debug/occlusion_queries.h"
#include "engine/render/debug/views.h"
#include "engine/render/frame/quality_fields.h"
#include "engine/render/gl/call_counter.h"
#include "engine/render/gl/caps.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/props/object_picking.h"
#include "engine/render/renderer.h"
#include "engine/render/store/gpu_chunk.h"
#include "engine/render/stream_plan.h"
#include "engine/stream/streamer.h"
#include "engine/support/stopwatch.h"

namespace overland {
namespace {

/// A fade has at least this many frames, so that it is still seen after a rest, or on a slow machine.
constexpr double kLeastFadeFrames = 3.5;

Quality resolve(std::optional<Quality> quality) {
  return quality.value_or(gl::caps().is_software ? Quality::kFast : Quality::kFull);
}

}  // namespace

/// All that is made anew when a setting changes that is not live.
struct Scene::Parts {
  static std::unique_ptr<Parts> make(const Source& source, const SceneSettings& settings) {
    require_context();
    gl::Device device;
    const gl::Device::Turn turn(device);
    return std::make_unique<Parts>(source, settings);
  }

  Parts(const Source& world_source, const SceneSettings& first_settings)
      : source(world_source),
        settings(first_settings),
        level(resolve(settings.quality)),
        quality(tuned(settings_of(level), settings.tuning)),
        views(views_of(source.world())),
        view(view_named(views, settings.view)),
        models(source.objects() != nullptr ? std::make_unique<ModelLibrary>(*source.objects()) : nullptr),
        store(quality, models != nullptr),
        renderer(source, store, quality),
        streamer(source, {},
                 [this, repeat = source.art().layer_repeat](const ChunkOutline& chunk, ChunkImages& images) {
                   return std::make_unique<GpuChunk>(store, source.world().layout, repeat, chunk, images);
                 }) {}

  void configure_streamer(const Camera& camera) {
    if (std::exchange(lit_hour, settings.hour) != settings.hour) light = daylight_at(settings.hour);
    const StreamWishes wishes{source, quality, settings, camera, light, view, models.get(), last_frame_ms};
    if (models) models->set_budget(model_budget_for(wishes));
    streamer.set_settings(stream_settings_for(wishes));
  }

  /// Returns the share of a fade that this frame takes.
  float stream(const Camera& camera) {
    last_frame_ms = clock.lap_ms();
    const double seconds =
        settings.frame_seconds.value_or(std::min(last_frame_ms / 1000, quality.fade_seconds / kLeastFadeFrames));
    configure_streamer(camera);
    streamer.update(settings.frozen.value_or(camera), seconds);
    const double fade_seconds = streamer.settings().morph_seconds;
    return fade_seconds > 0 ? static_cast<float>(seconds / fade_seconds) : 1;
  }

  const Source& source;
  SceneSettings settings;
  Quality level;
  QualitySettings quality;
  std::vector<Overlay> views;
  View view;
  std::unique_ptr<ModelLibrary> models;  ///< null in a world without objects
  ChunkStore store;                      ///< before the streamer, whose chunks must go first
  gl::Device device;
  Renderer renderer;
  std::optional<OcclusionQueries> queries;
  Streamer streamer;
  std::optional<double> lit_hour;
  Daylight light{};  ///< at that hour
  Stopwatch clock;
  double last_frame_ms = 0;
};

Scene::Scene(const Source& source, const SceneSettings& settings) : parts_(Parts::make(source, settings)) {}
Scene::~Scene() = default;

void Scene::prepare(const Camera& camera) {
  const gl::Device::Turn turn(parts_->device);
  parts_->stream(camera);
  parts_->streamer.wake_workers();
}

void Scene::draw(const Camera& camera) {
  Parts& my = *parts_;
  const size_t calls_before = gl_call_count();
  {
    const gl::Device::Turn turn(my.device);
    const float fade_share = my.stream(camera);
    // Coarse ground fills in valleys. An eye down in one would see nothing, so it waits above until the detail is
    // there.
    Camera clear = camera;
    glm::dvec3& eye = clear.pose.position;
    if (my.settings.loading && !my.settings.frozen)
      eye.z = std::max(eye.z, my.streamer.height_over_stand_in(eye).value_or(eye.z));
    if (clear != camera) my.streamer.reselect(clear);
    // A software renderer leaves cores idle until it has the whole frame. A GPU's driver needs one just then.
    if (gl::caps().is_software) my.streamer.wake_workers();
    my.renderer.draw({clear, my.settings, my.streamer, my.light, my.view, false, fade_share}, my.device);
  }
  if (!gl::caps().is_software) glFlush();
  my.streamer.wake_workers();
  my.renderer.stats().gl_calls = gl_call_count() - calls_before;
}

void Scene::draw_loaded(const Camera& camera) {
  Parts& my = *parts_;
  const size_t calls_before = gl_call_count();
  {
    const gl::Device::Turn turn(my.device);
    my.configure_streamer(camera);
    my.streamer.load(my.settings.frozen.value_or(camera));
    my.renderer.draw({camera, my.settings, my.streamer, my.light, my.view, true, 1}, my.device);
  }
  my.renderer.stats().gl_calls = gl_call_count() - calls_before;
}

std::optional<PlacedObject> Scene::object_at(const Camera& camera, glm::dvec2 pixel, double farthest) const {
  if (!parts_->settings.props || !parts_->view.is_shaded()) return std::nullopt;
  return pick_object(streamer().drawn(), camera, pixel, farthest);
}

bool Scene::is_limited_by_budget() const {
  return streamer().stats().limited_by_budget || (parts_->models && parts_->models->has_held_back());
}

bool Scene::is_loaded() const { return streamer().is_complete(); }
bool Scene::is_settled() const { return streamer().is_settled() && parts_->renderer.is_settled(); }

void Scene::show(glm::ivec2 window_size) const { show({0, 0}, window_size); }

void Scene::show(glm::ivec2 corner, glm::ivec2 size) const {
  const gl::Device::Turn turn(parts_->device);
  parts_->renderer.target().show(corner, size);
}

Image Scene::read_picture() const {
  const gl::Device::Turn turn(parts_->device);
  return parts_->renderer.target().read_colour();
}

Grid<float> Scene::read_depth() const {
  const gl::Device::Turn turn(parts_->device);
  Grid<float> depth = parts_->renderer.target().read_depth();
  for (float& value : depth.values()) value = parts_->renderer.depth().distance(value);
  return depth;
}

const SceneSettings& Scene::settings() const { return parts_->settings; }

void Scene::set_settings(const SceneSettings& settings) {
  // What may throw comes first, so that a refused change leaves the scene as it was.
  const View view = settings.view != parts_->settings.view ? view_named(parts_->views, settings.view) : parts_->view;
  if (settings.quality != parts_->settings.quality || settings.tuning != parts_->settings.tuning) {
    const QualitySettings wanted = tuned(settings_of(resolve(settings.quality)), settings.tuning);
    const auto is_stale = [&](const QualityField& field) {
      return !field.is_live && field.in(wanted) != field.in(parts_->quality);
    };
    if (resolve(settings.quality) != parts_->level ||
        std::any_of(quality_fields().begin(), quality_fields().end(), is_stale))
      parts_ = Parts::make(parts_->source, settings);
    parts_->quality = wanted;
  }
  parts_->view = view;
  parts_->settings = settings;
}

std::vector<Overlay> Scene::views() const { return parts_->views; }
Quality Scene::quality() const { return parts_->level; }
const DrawStats& Scene::stats() const { return parts_->renderer.stats(); }
const std::vector<PassTime>& Scene::pass_times() { return parts_->renderer.timer().times(); }
const Streamer& Scene::streamer() const { return parts_->streamer; }

SightTest& Scene::sight() {
  if (!parts_->queries) parts_->queries.emplace(parts_->device, parts_->renderer.target(), parts_->renderer.depth());
  return *parts_->queries;
}

}  // namespace overland
