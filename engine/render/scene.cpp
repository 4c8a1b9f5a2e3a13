#include "engine/render/scene.h"

#include "engine/render/backdrop/outland_pass.h"
#include "engine/render/backdrop/sea_pass.h"
#include "engine/render/backdrop/sky_pass.h"
#include "engine/render/backdrop/water_pass.h"
#include "engine/render/debug/line_pass.h"
#include "engine/render/debug/occlusion_queries.h"
#include "engine/render/debug/selection_pass.h"
#include "engine/render/frame/quality_fields.h"
#include "engine/render/frame/shadow_maps.h"
#include "engine/render/gl/call_counter.h"
#include "engine/render/gl/gpu_timer.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/gl/render_target.h"
#include "engine/render/ground/terrain_pass.h"
#include "engine/render/props/building_pass.h"
#include "engine/render/props/object_pass.h"
#include "engine/render/props/object_picking.h"
#include "engine/render/props/plant_pass.h"
#include "engine/stream/apparent_size.h"
#include "engine/stream/streamer.h"
#include "engine/support/stopwatch.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr double kTallestPropMetres = 50;
/// A fade has at least this many frames, so that it is still seen after a rest, or on a slow machine.
constexpr double kLeastFadeFrames = 3.5;
/// Where frames are slow anyway, uploads may take a share of them.
constexpr double kUploadsPerFrame = 0.08;
constexpr glm::dvec2 kUploadMs(1.5, 12);
constexpr double kCalmPixelMetres = 5;  ///< waves.glsl has flattened all waves by then

Quality resolve(std::optional<Quality> quality) {
  return quality.value_or(is_software_renderer() ? Quality::kFast : Quality::kFull);
}

/// The position of a view in `views_of`.
int find_view(const World& world, const std::string& name) {
  if (name.empty()) return 0;
  std::vector<std::string> names;
  for (const Overlay& view : views_of(world)) names.push_back(view.name);
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end())
    throw std::invalid_argument("this world has no view \"" + name + "\"" + did_you_mean(name, names) +
                                "; it has: " + joined(names));
  return static_cast<int>(found - names.begin());
}

}  // namespace

class Scene::Renderer {
 public:
  Renderer(const Source& world_source, const SceneSettings& first_settings)
      : source(world_source),
        settings(first_settings),
        level(resolve(settings.quality)),
        quality(tuned(settings_of(level), settings.tuning)),
        view(find_view(source.world(), settings.view)),
        library(source.objects() != nullptr ? std::make_unique<ModelLibrary>(*source.objects()) : nullptr),
        store(ground_sampling(quality), quality.page_slots),
        terrain(source, store, quality),
        buildings(store, quality),
        plants(store, source.art(), quality),
        sky_table(quality.fine_sky),
        sky(source.world(), quality),
        water(store, quality),
        lines(store),
        streamer(source, {},
                 [this, repeat = source.art().layer_repeat](const ChunkOutline& chunk, ChunkImages& images) {
                   return std::make_unique<GpuChunk>(store, source.world().layout, repeat, chunk, images);
                 }) {
    if (source.world().goes_on_outside) outland.emplace(source, quality);
    if (const std::optional<OpenWater>& open_water = source.world().open_water)
      sea.emplace(source, *open_water, quality);
    if (library)
      objects.emplace(store.models.emplace(store.staging, ground_sampling(quality)), source.world().layout, quality);
  }

  [[nodiscard]] ViewMode mode() const {
    return static_cast<ViewMode>(std::min(view, static_cast<int>(ViewMode::kOverlay)));
  }

  /// Debug views show the bare ground, as it is.
  [[nodiscard]] bool is_dressed() const { return mode() == ViewMode::kShaded; }

  [[nodiscard]] bool shows_objects() const { return library && settings.props && is_dressed(); }

  [[nodiscard]] double fade_seconds() const { return is_dressed() ? quality.fade_seconds : 0; }

  void configure_streamer(const Camera& camera) {
    constexpr double kReferencePixels = 1280 * 720;
    if (std::exchange(lit_hour, settings.hour) != settings.hour) light = daylight_at(settings.hour);
    const double default_mib =
        quality.budget_mib * std::clamp(1.0 * camera.size.x * camera.size.y / kReferencePixels, 1.0, 4.0);
    size_t budget = static_cast<size_t>(settings.memory_mib.value_or(static_cast<int>(default_mib))) << 20;
    if (library) {
      library->set_budget(budget / 2);
      budget -= std::min(library->bytes(), budget / 2);
    }
    streamer.set_settings({.error_pixels = settings.error_pixels.value_or(
                               quality.error_pixels * std::min(source.world().error_leeway, quality.most_leeway)),
                           .texel_pixels = quality.texel_pixels,
                           .mesh_slack = quality.mesh_slack,
                           .cluster_triangles = quality.cluster_triangles,
                           .budget_bytes = budget,
                           .upload_ms = std::clamp(kUploadsPerFrame * last_frame_ms, kUploadMs.x, kUploadMs.y),
                           .distance = settings.distance,
                           .morph_seconds = fade_seconds(),
                           .stitching = settings.stitching,
                           .loading = settings.loading,
                           .paint = paint_options(camera)});
    terrain.prepare(streamer.settings().paint, mode());
  }

  void stream(const Camera& camera) {
    last_frame_ms = clock.lap_ms();
    frame_seconds =
        settings.frame_seconds.value_or(std::min(last_frame_ms / 1000, quality.fade_seconds / kLeastFadeFrames));
    configure_streamer(camera);
    streamer.update(settings.frozen.value_or(camera), frame_seconds);
  }

  [[nodiscard]] PaintOptions paint_options(const Camera& camera) const {
    const World& world = source.world();
    PaintOptions options{.layers = quality.all_layers || !source.art().grain || mode() == ViewMode::kTiles ||
                                   mode() == ViewMode::kWeights,
                         .props = settings.props,
                         .overlay = std::max(view - static_cast<int>(ViewMode::kOverlay), -1)};
    if (settings.shadows) options.sun = light.sun_direction / glm::vec3(camera.stretch());
    options.building_shadows = !quality.shadow_maps;
    if (shows_objects()) {
      options.models = library.get();
      options.object_shadows = !quality.shadow_maps || camera.orthographic_height;
      const std::vector<std::string>& kinds = library->objects().kinds();
      for (size_t kind = 0; kind < kinds.size(); ++kind) {
        if (std::count(settings.hidden_kinds.begin(), settings.hidden_kinds.end(), kinds[kind]) > 0)
          options.hidden_kinds |= 1U << kind;
      }
    }
    if (quality.bakes_light && is_dressed() && world.tile_cells == 0 && !world.sea_colour) {
      options.prelight = {light.sun_direction, light.sun_light * world.exposure, light.sky_light * world.exposure,
                          static_cast<float>(camera.exaggeration)};
    }
    return options;
  }

  void draw(const Camera& camera, bool is_in_flight) {
    Stopwatch watch;
    stats = {};
    passes.start_frame(settings.times_passes);
    passes.start("uploads");
    store.staging.flush();
    choose_depth_range(camera);
    if (outland) outland->collect(!is_in_flight);
    sky_table.update(light, altitude_of(source.world(), camera) * source.world().metres_per_unit);
    sky.bind_weather();
    FrameUniforms frame = frame_uniforms(
        source.world(), camera, depth,
        {light, sky_table, sky.clear_spot(), settings.shadows && is_dressed(), settings.distance, settings.seconds});
    if (depth.zero_to_one) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glDepthFunc(GL_GREATER);
    glClearDepth(0);
    glClearColor(0, 0, 0, 1);

    const std::span<ResidentChunk* const> chunks = streamer.drawn();
    update_horizon(camera);
    GpuChunk::warm_up(chunks);
    const Culler culler(camera, source.world().layout, horizon);
    fade.update(streamer.selection(), streamer.cache(),
                is_in_flight && fade_seconds() > 0 ? static_cast<float>(frame_seconds / fade_seconds()) : 1);
    list_props(culler);
    passes.start("shadows");
    cast_shadows(culler, frame);
    if (objects) objects->choose_seen(object_chunks(), culler, fade, frame.lamps > 0, stats);
    use(frame);
    passes.start("clear");
    target.bind(camera.size, quality.samples);
    // Ground and sky cover every pixel. A GPU is still quicker for a clear, but a software renderer pays for it.
    const bool keeps_colour = is_software && is_in_flight && is_dressed() && settings.stitching;
    glClear(GL_DEPTH_BUFFER_BIT | (keeps_colour ? 0 : GL_COLOR_BUFFER_BIT));
    draw_passes(culler, frame);
    passes.end_frame();
    if (depth.zero_to_one) glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    stats.submit_ms = watch.lap_ms();
  }

  const Source& source;
  SceneSettings settings;
  Quality level;
  QualitySettings quality;
  int view;
  RenderTarget target;
  gl::Buffer frame_buffer;
  std::unique_ptr<ModelLibrary> library;  ///< null in a world without objects
  ChunkStore store;                       ///< before the streamer, whose chunks must go first
  HorizonCuller horizon;
  PropList props;
  TerrainPass terrain;
  CrossFade fade;
  ShadowMaps shadows;
  BuildingPass buildings;
  PlantPass plants;
  std::optional<ObjectPass> objects;
  SkyTable sky_table;
  SkyPass sky;
  std::optional<OutlandPass> outland;
  WaterPass water;
  std::optional<SeaPass> sea;
  LinePass lines;
  std::optional<SelectionPass> selection;
  std::optional<OcclusionQueries> sight;
  GpuTimer passes;
  Streamer streamer;
  std::optional<double> lit_hour;
  Daylight light{};  ///< at that hour
  DepthRange depth;
  DrawStats stats;
  bool is_software = is_software_renderer();
  Stopwatch clock;
  double last_frame_ms = 0;
  double frame_seconds = 0;  ///< by which fades advance

 private:
  void draw_passes(const Culler& culler, const FrameUniforms& frame) {
    const Camera& camera = culler.camera();
    const std::span<ResidentChunk* const> chunks = streamer.drawn();
    // Props go first and spare shading the ground behind them, unless a ghost would be drawn over their feet.
    passes.start("props");
    draw_props(camera, {PropFilter::kOnSteadyGround});
    passes.start("ground");
    terrain.draw(chunks, culler, mode(), settings.wireframe, stats);
    passes.start("sky");
    const bool sees_to_the_edge = !chunks.empty() && !settings.distance && !settings.frozen;
    if (mode() != ViewMode::kOverdraw)
      sky.draw(camera, frame, depth, sees_to_the_edge ? std::optional(horizon.lowest_skyline()) : std::nullopt, stats);
    passes.start("beyond the edge");
    if (outland && is_dressed() && !camera.orthographic_height && !settings.distance)
      outland->draw(culler, depth, stats);
    const bool shows_sea = sea && is_dressed() && !chunks.empty();
    if (shows_sea) sea->draw_backdrop(camera, depth, stats);
    passes.start("fades");
    if (!settings.wireframe) terrain.draw_ghosts(fade, culler, stats);
    draw_props(camera, {PropFilter::kOnFadingGround});
    passes.start("water");
    if (is_dressed()) water.draw(chunks, culler, stats);
    if (shows_sea) sea->draw_surface(camera, stats);
    stats.shows_water = is_dressed() && shows_waves(camera);
    passes.start("glass and lines");
    if (objects) objects->draw(PropFilter::kSeeThrough, stats);
    lines.draw(chunks, stats);
    if (!settings.frozen || !settings.outlines_frozen) return;
    if (!selection) selection.emplace(source.world().layout);
    selection->draw(*settings.frozen, chunks, stats);
  }

  void use(const FrameUniforms& frame) const {
    gl::fill<FrameUniforms>(GL_UNIFORM_BUFFER, frame_buffer, {&frame, 1});
    glBindBufferBase(GL_UNIFORM_BUFFER, gl::kFrameBinding, frame_buffer.id());
  }

  [[nodiscard]] bool shows_waves(const Camera& camera) const {
    return std::any_of(streamer.drawn().begin(), streamer.drawn().end(), [&](const ResidentChunk* resident) {
      return resident->chunk.has_water &&
             camera.pixel_size(resident->distance) * source.world().metres_per_unit < kCalmPixelMetres;
    });
  }

  [[nodiscard]] std::span<ResidentChunk* const> object_chunks() const {
    return shows_objects() ? streamer.drawn() : std::span<ResidentChunk* const>();
  }

  [[nodiscard]] bool has_shadow_maps() const { return settings.shadows && quality.shadow_maps; }

  /// Rays can get under a world that has holes, and under ground that was chosen for another camera.
  void update_horizon(const Camera& camera) {
    horizon.clear();
    if (!settings.hill_culling || !source.world().is_solid || settings.frozen || streamer.cache().root() == nullptr)
      return;
    horizon.update(*streamer.cache().root(), source.world().layout, camera,
                   {quality.horizon_columns, quality.horizon_fence_bits});
  }

  void list_props(const Culler& culler) {
    props.start(quality.plant_sparseness, has_shadow_maps() ? ShadowMaps::caster_reach(source.world()) : -1);
    if (!is_dressed() || !settings.props) return;
    for (const ResidentChunk* resident : streamer.drawn()) {
      if (PropList::has_props(*resident, culler)) props.add(*resident, culler, fade.covers(resident->chunk.key));
    }
  }

  void cast_shadows(const Culler& culler, FrameUniforms& frame) {
    shadows.bind_empty();
    const double reach = ShadowMaps::reach_in(source.world());
    const auto has_caster = [&](const ResidentChunk* resident) {
      return shows_objects() && resident->distance < reach && !GpuChunk::of(*resident).objects.groups.empty();
    };
    if (!has_shadow_maps() || culler.camera().orthographic_height ||
        (props.nearest() >= reach && std::none_of(streamer.drawn().begin(), streamer.drawn().end(), has_caster)))
      return;
    shadows.update(streamer.drawn(), culler.camera(), depth, frame,
                   [this, &culler](int cascade, double within, const FrameUniforms& from_sun) {
                     use(from_sun);
                     if (objects)
                       objects->choose_casters(cascade, object_chunks(), culler.camera(), from_sun.view_projection,
                                               stats);
                     draw_props(culler.camera(), {PropFilter::kShadows, within});
                   });
  }

  void draw_props(const Camera& camera, PropFilter filter) {
    if (objects) objects->draw(filter.pass, stats);
    buildings.draw(props, filter, pixel_size_terms(camera), stats);
    plants.draw(props, filter, pixel_size_terms(camera) * quality.plant_sparseness, stats);
  }

  void choose_depth_range(const Camera& camera) {
    const World& world = source.world();
    depth.zero_to_one = GLAD_GL_ARB_clip_control != 0;
    // With only 24 bits the near plane has to keep as far off as it can.
    const double least_near =
        std::min((depth.zero_to_one ? 0.02 : 0.4) / world.metres_per_unit, world.layout.spacing / 8);
    const double over_summit = (camera.pose.position.z - world.highest) * camera.exaggeration;
    depth.near = std::max(least_near, (over_summit - kTallestPropMetres / world.metres_per_unit) / 4);
    const double lowest = std::min(world.lowest, world.open_water ? world.open_water->level : world.lowest);
    depth.far = camera.orthographic_height ? 2 * (camera.pose.position.z - lowest) * camera.exaggeration : 0;
  }
};

Scene::Scene(const Source& source, const SceneSettings& settings)
    : renderer_(std::make_unique<Renderer>(source, settings)) {}
Scene::~Scene() = default;

void Scene::prepare(const Camera& camera) {
  renderer_->stream(camera);
  renderer_->streamer.wake_workers();
}

void Scene::draw(const Camera& camera) {
  const size_t calls_before = gl_call_count();
  renderer_->stream(camera);
  // Coarse ground fills in valleys. An eye down in one would see nothing, so it waits above until the detail is there.
  Camera clear = camera;
  glm::dvec3& eye = clear.pose.position;
  if (renderer_->settings.loading && !renderer_->settings.frozen)
    eye.z = std::max(eye.z, renderer_->streamer.height_over_stand_in(eye).value_or(eye.z));
  if (clear != camera) renderer_->streamer.reselect(clear);
  // A software renderer leaves cores idle until it has the whole frame. A GPU's driver needs one just then.
  if (renderer_->is_software) renderer_->streamer.wake_workers();
  renderer_->draw(clear, true);
  if (!renderer_->is_software) glFlush();
  renderer_->streamer.wake_workers();
  renderer_->stats.gl_calls = gl_call_count() - calls_before;
}

void Scene::draw_loaded(const Camera& camera) {
  const size_t calls_before = gl_call_count();
  renderer_->configure_streamer(camera);
  renderer_->streamer.load(renderer_->settings.frozen.value_or(camera));
  renderer_->draw(camera, false);
  renderer_->stats.gl_calls = gl_call_count() - calls_before;
}

std::optional<PlacedObject> Scene::object_at(const Camera& camera, glm::dvec2 pixel, double farthest) const {
  return renderer_->shows_objects() ? pick_object(streamer().drawn(), camera, pixel, farthest) : std::nullopt;
}

bool Scene::is_limited_by_budget() const {
  return streamer().stats().limited_by_budget || (renderer_->library && renderer_->library->has_held_back());
}

bool Scene::is_loaded() const { return renderer_->streamer.is_complete(); }
bool Scene::is_settled() const {
  return renderer_->streamer.is_settled() && renderer_->fade.fading().empty() &&
         !(renderer_->outland && renderer_->outland->is_waiting());
}
void Scene::show(glm::ivec2 window_size) const { show({0, 0}, window_size); }
void Scene::show(glm::ivec2 corner, glm::ivec2 size) const { renderer_->target.show(corner, size); }
Image Scene::read_picture() const { return renderer_->target.read_colour(); }

Grid<float> Scene::read_depth() const {
  Grid<float> depth = renderer_->target.read_depth();
  for (float& value : depth.values()) value = renderer_->depth.distance(value);
  return depth;
}

const SceneSettings& Scene::settings() const { return renderer_->settings; }

void Scene::set_settings(const SceneSettings& settings) {
  if (settings.quality != renderer_->settings.quality || settings.tuning != renderer_->settings.tuning) {
    const QualitySettings wanted = tuned(settings_of(resolve(settings.quality)), settings.tuning);
    const auto is_stale = [&](const QualityField& field) {
      return !field.is_live && field.in(wanted) != field.in(renderer_->quality);
    };
    if (resolve(settings.quality) != renderer_->level ||
        std::any_of(quality_fields().begin(), quality_fields().end(), is_stale))
      renderer_ = std::make_unique<Renderer>(renderer_->source, settings);
    renderer_->quality = wanted;
  }
  if (settings.view != renderer_->settings.view) renderer_->view = find_view(renderer_->source.world(), settings.view);
  renderer_->settings = settings;
}

Quality Scene::quality() const { return renderer_->level; }
const DrawStats& Scene::stats() const { return renderer_->stats; }
const std::vector<PassTime>& Scene::pass_times() { return renderer_->passes.times(); }

OcclusionQueries& Scene::sight() {
  return renderer_->sight ? *renderer_->sight : renderer_->sight.emplace(renderer_->target, renderer_->depth);
}

const Streamer& Scene::streamer() const { return renderer_->streamer; }

}  // namespace overland
