#include "engine/render/stream_plan.h"

#include <algorithm>

namespace overland {
namespace {

/// Where frames are slow anyway, uploads may take a share of them.
constexpr double kUploadsPerFrame = 0.08;
constexpr glm::dvec2 kUploadMs(1.5, 12);

size_t whole_budget(const StreamWishes& wishes) {
  constexpr double kShareOfVideoMemory = 0.5;
  constexpr double kReferencePixels = 1280 * 720;
  const glm::ivec2 size = wishes.camera.size;
  const double default_mib = wishes.quality.budget_mib * std::clamp(1.0 * size.x * size.y / kReferencePixels, 1.0, 4.0);
  // Drivers pad maps, and the picture and the meshes need room too.
  const double most_mib = wishes.video_mib > 0 ? std::max(kShareOfVideoMemory * wishes.video_mib, 64.0) : HUGE_VAL;
  const int mib = wishes.settings.memory_mib.value_or(static_cast<int>(std::min(default_mib, most_mib)));
  return std::min(static_cast<size_t>(mib) << 20, wishes.most_bytes);
}

/// A bit for each.
uint32_t hidden_kinds_of(const ObjectSet& objects, const std::vector<std::string>& hidden) {
  uint32_t bits = 0;
  for (size_t kind = 0; kind < objects.kinds().size(); ++kind) {
    if (std::count(hidden.begin(), hidden.end(), objects.kinds()[kind]) > 0) bits |= 1U << kind;
  }
  return bits;
}

PaintOptions paint_options_for(const StreamWishes& wishes) {
  const auto& [source, quality, settings, camera, light, view, models, last_frame_ms, video_mib, most_bytes, has_wilds,
               conditions] = wishes;
  const World& world = source.world();
  PaintOptions options{.layers = quality.all_layers || has_wilds || !source.art().grain ||
                                 view.mode() == ViewMode::kTiles || view.mode() == ViewMode::kWeights,
                       .props = settings.props,
                       .overlay = view.overlay()};
  if (settings.shadows) options.sun = light.sun_direction / glm::vec3(camera.stretch());
  options.building_shadows = !quality.shadow_maps;
  if (!view.is_shaded()) return options;
  options.nature = has_wilds;
  options.coarse_weights = options.layers && !has_wilds && source.art().layers_interlock;
  if (models != nullptr && settings.props) {
    options.models = models;
    options.object_shadows = !quality.shadow_maps || camera.orthographic_height;
    options.hidden_kinds = hidden_kinds_of(models->objects(), settings.hidden_kinds);
  }
  if (quality.bakes_light && world.tile_cells == 0 && !world.sea_colour) {
    options.prelight = {light.sun_direction, light.sun_light * world.exposure, light.sky_light * world.exposure,
                        static_cast<float>(camera.exaggeration)};
    if (conditions != nullptr) {
      options.prelight->wetness = std::min(2 * conditions->rain, 1.0F);
      options.prelight->snow_cover = conditions->snow_cover;
    }
  }
  return options;
}

}  // namespace

size_t model_budget_for(const StreamWishes& wishes) { return whole_budget(wishes) / 2; }

StreamSettings stream_settings_for(const StreamWishes& wishes) {
  const QualitySettings& quality = wishes.quality;
  const SceneSettings& settings = wishes.settings;
  const double leeway = std::min(wishes.source.world().error_leeway, quality.most_leeway);
  const size_t model_bytes = wishes.models != nullptr ? std::min(wishes.models->bytes(), model_budget_for(wishes)) : 0;
  return {.error_pixels = settings.error_pixels.value_or(quality.error_pixels * leeway),
          .texel_pixels = quality.texel_pixels,
          .mesh_slack = quality.mesh_slack,
          .mesh_frames = quality.mesh_frames,
          .plan_frames = settings.frozen ? 1 : quality.plan_frames,
          .cluster_triangles = quality.cluster_triangles,
          .budget_bytes = whole_budget(wishes) - model_bytes,
          .upload_ms = std::clamp(kUploadsPerFrame * wishes.last_frame_ms, kUploadMs.x, kUploadMs.y),
          .distance = settings.distance,
          .morph_seconds = wishes.view.is_shaded() ? quality.fade_seconds : 0,
          .stitching = settings.stitching,
          .loading = settings.loading,
          .paint = paint_options_for(wishes)};
}

}  // namespace overland
