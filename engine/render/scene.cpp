#include "engine/render/scene.h"

#include <cstdint>
#include <stdexcept>

#include "engine/nature/nature.h"
#include "engine/render/debug/occlusion_queries.h"
#include "engine/render/debug/views.h"
#include "engine/render/frame/quality_fields.h"
#include "engine/render/gl/call_counter.h"
#include "engine/render/gl/caps.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/props/object_picking.h"
#include "engine/render/quality_choice.h"
#include "engine/render/renderer.h"
#include "engine/render/store/gpu_chunk.h"
#include "engine/render/stream_plan.h"
#include "engine/stream/streamer.h"
#include "engine/support/stopwatch.h"

namespace overland {
namespace {

/// A fade has at least this many frames, so that it is still seen after a rest, or on a slow machine.
constexpr double kLeastFadeFrames = 3.5;

/// Each halves the budget, so the last leaves next to nothing.
constexpr int kMostShortages = 8;

void check(const SceneSettings& settings) {
  if (!(settings.scale >= 0.25 && settings.scale <= 4)) throw std::invalid_argument("the scale must be from 0.25 to 4");
  if (!(settings.display_rate > 0)) throw std::invalid_argument("the display's rate must be above 0");
}

Camera scaled(Camera camera, double scale) {
  camera.size = glm::max(glm::round(glm::dvec2(camera.size) * scale), 1.0);
  return camera;
}

/// Whether they differ only in what a plan does not depend on.
bool have_one_plan(const SceneSettings& before, const SceneSettings& after) {
  SceneSettings same = after;
  same.seconds = before.seconds;
  same.frame_seconds = before.frame_seconds;
  same.times_passes = before.times_passes;
  return same == before;
}

/// Debug views show the source's own layers. Baked light leaves no normal map for generated ground to be lit by.
bool wants_nature(const Source& source, const QualitySettings& quality, View view) {
  return quality.wild_nature && !quality.bakes_light && view.is_shaded() && source.art().takes_nature;
}

GroundArt country_art_for(const World& world) {
  GroundArt art = country_art(false);
  art.layer_repeat /= world.metres_per_unit;
  return art;
}

}  // namespace

/// All that is made anew when a setting changes that is not live.
struct Scene::Parts {
  static std::unique_ptr<Parts> make(const Source& source, const SceneSettings& settings) {
    check(settings);
    require_context();
    gl::Device device;
    const gl::Device::Turn turn(device);
    return std::make_unique<Parts>(source, settings);
  }

  Parts(const Source& world_source, const SceneSettings& first_settings)
      : source(world_source),
        settings(first_settings),
        step(choice.step(settings)),
        quality(tuned(settings_of(step.quality), settings.tuning)),
        views(views_of(source.world())),
        view(view_named(views, settings.view)),
        wild_art(wants_nature(source, quality, view) ? std::optional(country_art_for(source.world())) : std::nullopt),
        models(source.objects() != nullptr ? std::make_unique<ModelLibrary>(*source.objects()) : nullptr),
        store(source.world().layout, quality, models != nullptr),
        renderer(source, art(), store, quality),
        streamer(
            source, {},
            [this, repeat = art().layer_repeat](const ChunkOutline& chunk, ChunkImages& images) {
              return std::make_unique<GpuChunk>(store, source.world().layout, repeat, chunk, images);
            },
            [this](const ChunkOutline& chunk, ChunkImages& images) { store.maps.stage(chunk, images); }) {}

  [[nodiscard]] const GroundArt& art() const { return wild_art ? *wild_art : source.art(); }

  /// Sets the quality and the scale of the next frame.
  void take_step() {
    const Quality before = std::exchange(step, choice.step(settings)).quality;
    if (before != step.quality || std::exchange(has_new_tuning, false)) {
      quality = tuned(settings_of(step.quality), settings.tuning);
      streamer.drop_plan();
      for (const AutoQuality::Step& each : choice.ladder(settings))
        renderer.expect(tuned(settings_of(each.quality), settings.tuning), each.scale * settings.scale);
    }
    if (picture_shortages > 0) quality.samples = 1;
    step.scale /= 1 << std::max(picture_shortages - 1, 0);
  }

  /// While a clock runs, chunks keep the light that they were baked in for a while, or none would ever be finished.
  void find_light(const Camera& camera, bool is_still) {
    constexpr double kLongestTickHours = 0.05;
    constexpr double kStalestHours = 0.2;
    constexpr double kPatienceSeconds = 0.7;
    if (const std::optional<double> before = std::exchange(lit_hour, settings.hour); before != settings.hour) {
      daylight = daylight_at(settings.hour);
      if (const GameView* game = source.game_view()) daylight = as_in_game(daylight, *game, settings.hour);
      const bool is_tick = before && std::abs(*before - settings.hour) < kLongestTickHours;
      bake_at =
          is_tick && std::abs(baked_hour - settings.hour) < kStalestHours ? streamer.clock() + kPatienceSeconds : 0;
    }
    if (is_still || streamer.clock() >= bake_at) {
      baked_hour = settings.hour;
      baked_daylight = daylight;
    }
    conditions = forecast.at(camera.pose.position, settings.weather, view.is_shaded() && !camera.orthographic_height);
    light = in_conditions(daylight, conditions, quality.clouds && settings.shadows);
  }

  void configure_streamer(const Camera& camera, bool is_still) {
    find_light(camera, is_still);
    const Daylight baked = in_conditions(baked_daylight, conditions, false);
    const StreamWishes wishes{source,
                              quality,
                              settings,
                              camera,
                              baked,
                              view,
                              models.get(),
                              last_frame_ms,
                              gl::caps().video_mib,
                              most_bytes,
                              wild_art.has_value(),
                              &conditions};
    if (models) models->set_budget(model_budget_for(wishes));
    streamer.set_settings(stream_settings_for(wishes));
  }

  [[nodiscard]] Camera chooser(const Camera& drawn) const {
    return settings.frozen ? scaled(*settings.frozen, step.scale) : drawn;
  }

  /// Returns the share of a fade that this frame takes.
  float stream(const Camera& drawn) {
    const double seconds =
        settings.frame_seconds.value_or(std::min(last_frame_ms / 1000, quality.fade_seconds / kLeastFadeFrames));
    configure_streamer(drawn, false);
    streamer.update(chooser(drawn), seconds);
    const double fade_seconds = streamer.settings().morph_seconds;
    return fade_seconds > 0 ? static_cast<float>(seconds / fade_seconds) : 1;
  }

  void render(const Camera& drawn, glm::ivec2 shown_size, bool is_still, float fade_share) {
    const bool is_timed = settings.times_passes || choice.wants_timer(settings);
    renderer.draw({drawn, shown_size, settings, streamer, light, conditions, view, is_timed, is_still, fade_share},
                  device);
  }

  /// Runs `work` for the camera at the size that is drawn. While video memory runs out, it tries again with less.
  template <typename Work>
  void take_turn(const Camera& camera, const Work& work) {
    const size_t calls_before = gl_call_count();
    for (bool is_done = false; !is_done;) {
      const gl::Device::Turn turn(device);
      try {
        take_step();
        work(scaled(camera, step.scale));
        is_done = true;
      } catch (const gl::OutOfMemory&) {
        if (++shortages > kMostShortages) throw;
        make_room();
      }
    }
    streamer.wake_workers();
    renderer.stats().gl_calls = gl_call_count() - calls_before;
  }

  /// If the chunks took little, it is the picture that has to give way: first its samples, and then its size.
  void make_room() {
    constexpr size_t kLittleBytes = size_t{32} << 20;
    const size_t used = streamer.cache().bytes();
    used >= kLittleBytes ? most_bytes = used / 2 : ++picture_shortages;
    store.staging.flush();
    streamer.start_afresh();
    store.maps.free_drained_pages();
  }

  const Source& source;
  SceneSettings settings;
  QualityChoice choice{gl::caps().is_software, gl::caps().timer_queries};
  AutoQuality::Step step;
  QualitySettings quality;
  bool has_new_tuning = true;
  std::vector<Overlay> views;
  View view;
  std::optional<GroundArt> wild_art;     ///< in place of the source's
  std::unique_ptr<ModelLibrary> models;  ///< null in a world without objects
  ChunkStore store;                      ///< before the streamer, whose chunks must go first
  gl::Device device;
  Renderer renderer;
  std::optional<OcclusionQueries> queries;
  Streamer streamer;
  std::optional<double> lit_hour;
  Daylight daylight{};  ///< at that hour
  double baked_hour = 0;
  double bake_at = 0;  ///< by the streamer's clock
  Daylight baked_daylight{};
  Forecast forecast{source};
  Conditions conditions;
  Daylight light{};  ///< in those
  Stopwatch clock;
  double last_frame_ms = 0;
  int shortages = 0;  ///< of video memory
  int picture_shortages = 0;
  size_t most_bytes = SIZE_MAX;
};

Scene::Scene(const Source& source, const SceneSettings& settings) : parts_(Parts::make(source, settings)) {}
Scene::~Scene() = default;

void Scene::prepare(const Camera& camera) {
  Parts& my = *parts_;
  my.last_frame_ms = my.clock.lap_ms();
  my.take_turn(camera, [&](const Camera& drawn) { my.stream(drawn); });
}

void Scene::draw(const Camera& camera) {
  Parts& my = *parts_;
  my.last_frame_ms = my.clock.lap_ms();
  const bool is_automatic = my.settings.quality == Quality::kAuto;
  my.choice.start_frame(my.settings, camera, my.last_frame_ms / 1000,
                        is_automatic ? my.renderer.timer().take_frame_ms() : std::nullopt);
  my.take_turn(camera, [&](const Camera& drawn) {
    const float fade_share = my.stream(drawn);
    // Coarse ground fills in valleys. An eye down in one would see nothing, so it waits above until the detail is
    // there.
    Camera clear = drawn;
    glm::dvec3& eye = clear.pose.position;
    if (my.settings.loading && !my.settings.frozen && my.streamer.is_plan_new())
      eye.z = std::max(eye.z, my.streamer.height_over_stand_in(eye).value_or(eye.z));
    if (clear != drawn) my.streamer.reselect(clear);
    // A software renderer leaves cores idle until it has the whole frame. A GPU's driver needs one just then.
    if (gl::caps().is_software) my.streamer.wake_workers();
    my.render(clear, camera.size, false, fade_share);
  });
}

void Scene::draw_loaded(const Camera& camera) {
  Parts& my = *parts_;
  my.choice.start_still();
  my.take_turn(camera, [&](const Camera& drawn) {
    my.configure_streamer(drawn, true);
    my.streamer.load(my.chooser(drawn));
    my.render(drawn, camera.size, true, 1);
  });
  my.clock.lap_ms();  // the wait was no frame
}

std::optional<PlacedObject> Scene::object_at(const Camera& camera, glm::dvec2 pixel, double farthest) const {
  if (!parts_->settings.props || !parts_->view.is_shaded()) return std::nullopt;
  return pick_object(streamer().drawn(), camera, pixel, farthest);
}

bool Scene::is_limited_by_budget() const {
  return streamer().stats().limited_by_budget || parts_->picture_shortages > 0 ||
         (parts_->models && parts_->models->has_held_back());
}

bool Scene::is_short_of_video_memory() const { return parts_->shortages > 0; }
bool Scene::is_loaded() const { return streamer().is_complete(); }
bool Scene::is_settled() const {
  return streamer().is_settled() && parts_->renderer.is_settled() && parts_->choice.is_settled(parts_->settings) &&
         parts_->baked_hour == parts_->lit_hour;
}

void Scene::show(glm::ivec2 window_size) const { show({0, 0}, window_size); }

void Scene::show(glm::ivec2 corner, glm::ivec2 size) const {
  const gl::Device::Turn turn(parts_->device);
  parts_->renderer.shown().show(corner, size);
}

Image Scene::read_picture() const {
  const gl::Device::Turn turn(parts_->device);
  return parts_->renderer.shown().read_colour();
}

Grid<float> Scene::read_depth() const {
  const gl::Device::Turn turn(parts_->device);
  const Grid<float> stored = parts_->renderer.target().read_depth();
  const glm::ivec2 size = stored.empty() ? glm::ivec2(0) : parts_->renderer.shown_size();
  Grid<float> depth(size.x, size.y);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const glm::ivec2 nearest =
          (glm::dvec2(x, y) + 0.5) * glm::dvec2(stored.width(), stored.height()) / glm::dvec2(size);
      depth(x, y) = parts_->renderer.depth().distance(stored(nearest.x, nearest.y));
    }
  }
  return depth;
}

const SceneSettings& Scene::settings() const { return parts_->settings; }

void Scene::set_settings(const SceneSettings& settings) {
  // What may throw comes first, so that a refused change leaves the scene as it was.
  const View view = settings.view != parts_->settings.view ? view_named(parts_->views, settings.view) : parts_->view;
  check(settings);
  if (settings.quality != parts_->settings.quality || settings.tuning != parts_->settings.tuning ||
      settings.view != parts_->settings.view) {
    const QualitySettings wanted = tuned(settings_of(parts_->choice.step(settings).quality), settings.tuning);
    const auto is_stale = [&](const QualityField& field) {
      return !field.is_live && field.in(wanted) != field.in(parts_->quality);
    };
    if (std::any_of(quality_fields().begin(), quality_fields().end(), is_stale) ||
        wants_nature(parts_->source, wanted, view) != parts_->wild_art.has_value())
      parts_ = Parts::make(parts_->source, settings);
    parts_->has_new_tuning = true;
  }
  if (!have_one_plan(parts_->settings, settings)) parts_->streamer.drop_plan();
  parts_->view = view;
  parts_->settings = settings;
  parts_->take_step();
}

std::vector<Overlay> Scene::views() const { return parts_->views; }
Quality Scene::quality() const { return parts_->step.quality; }
double Scene::scale() const { return parts_->step.scale; }
const DrawStats& Scene::stats() const { return parts_->renderer.stats(); }
const std::vector<PassTime>& Scene::pass_times() { return parts_->renderer.timer().times(); }
const Streamer& Scene::streamer() const { return parts_->streamer; }

SightTest& Scene::sight() {
  if (!parts_->queries)
    parts_->queries.emplace(parts_->device, parts_->renderer.target(), parts_->renderer.depth(),
                            parts_->renderer.shown_size());
  return *parts_->queries;
}

}  // namespace overland
