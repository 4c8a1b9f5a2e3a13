#include "engine/render/frame/quality_settings.h"

#include <array>

#include "formats/text/text.h"

namespace overland {
namespace {

constexpr QualitySettings kFastSettings{
    .name = "fast",
    .error_pixels = 2.15,
    .texel_pixels = 2.4,
    .mesh_slack = 0.05,
    .mesh_frames = 3,
    .plan_frames = 1,
    .cluster_triangles = 12,
    .page_slots = 16,
    .chunks_per_band = 4,
    .horizon_columns = 128,
    .horizon_fence_bits = 3,
    .budget_mib = 144,
    .samples = 1,
    .edge_filter = false,
    .bicubic = false,
    .linear_frame = false,
    .ambient_occlusion = false,
    .glow = false,
    .reflections = false,
    .still_passes = 1,
    .fade_seconds = 0.07,
    .plant_sparseness = 1.5,
    .wood_sparseness = 2.4,
    .wild_nature = false,
    .herbs = 0,
    .mesh_pixels = 260,
    .object_sparseness = 1.5,
    .most_leeway = 2,
    .all_layers = false,
    .packs_detail = true,
    .blends_mip_levels = false,
    .anisotropic = false,
    .bakes_light = true,
    .shadow_maps = false,
    .shadow_side = 2048,
    .fine_sky = false,
    .clouds = false,
    .cloud_volume = false,
    .fine_waves = false,
    .fine_foliage = false,
    .detail_normals = false,
    .night_grey = false,
    .fine_outland = false,
    .centroid = false,
    .mapped_uploads = false,
    .indirect_draws = true,
    .outland_chunks = 2,
    .outland_cells = 8,
};

constexpr QualitySettings kFullSettings{
    .name = "full",
    .error_pixels = 1,
    .texel_pixels = 1.5,
    .mesh_slack = 0.25,
    .mesh_frames = 64,
    .plan_frames = 6,
    .cluster_triangles = 1024,
    .page_slots = 128,
    .chunks_per_band = 32,
    .horizon_columns = 16,
    .horizon_fence_bits = 2,
    .budget_mib = 400,
    .samples = 4,
    .edge_filter = false,
    .bicubic = true,
    .linear_frame = true,
    .ambient_occlusion = false,
    .glow = false,
    .reflections = false,
    .still_passes = 1,
    .fade_seconds = 0.2,
    .plant_sparseness = 1,
    .wood_sparseness = 1.8,
    .wild_nature = false,
    .herbs = 0.35,
    .mesh_pixels = 140,
    .object_sparseness = 1,
    .most_leeway = 1.8,
    .all_layers = true,
    .packs_detail = false,
    .blends_mip_levels = true,
    .anisotropic = true,
    .bakes_light = false,
    .shadow_maps = true,
    .shadow_side = 2048,
    .fine_sky = true,
    .clouds = true,
    .cloud_volume = false,
    .fine_waves = true,
    .fine_foliage = false,
    .detail_normals = true,
    .night_grey = true,
    .fine_outland = true,
    .centroid = true,
    .mapped_uploads = true,
    .indirect_draws = true,
    .outland_chunks = 16,
    .outland_cells = 40,
};

/// It differs from `full` only in settings that are live, so that `auto` can change between the two in flight.
constexpr QualitySettings kMediumSettings = [] {
  QualitySettings medium = kFullSettings;
  medium.name = "medium";
  medium.error_pixels = 1.6;
  medium.texel_pixels = 1.9;
  medium.shadow_side = 1024;
  medium.wood_sparseness = 2.2;
  medium.herbs = 0.25;
  medium.mesh_pixels = 170;
  medium.samples = 1;
  medium.edge_filter = true;
  return medium;
}();

constexpr QualitySettings kUltraSettings = [] {
  QualitySettings ultra = kFullSettings;
  ultra.name = "ultra";
  ultra.texel_pixels = 1.25;
  ultra.most_leeway = 1.3;
  ultra.budget_mib = 560;
  ultra.wood_sparseness = ultra.herbs = 1;
  ultra.mesh_pixels = 60;
  ultra.shadow_side = 3072;
  ultra.ambient_occlusion = ultra.glow = ultra.reflections = ultra.wild_nature = ultra.cloud_volume = true;
  ultra.fine_foliage = true;
  ultra.still_passes = 8;
  return ultra;
}();

constexpr std::array kByCost{Quality::kFast, Quality::kMedium, Quality::kFull, Quality::kUltra, Quality::kAuto};

}  // namespace

const QualitySettings& settings_of(Quality quality) {
  switch (quality) {
    case Quality::kFast: return kFastSettings;
    case Quality::kMedium: return kMediumSettings;
    case Quality::kUltra: return kUltraSettings;
    default: return kFullSettings;
  }
}

const char* name_of(Quality quality) { return quality == Quality::kAuto ? "auto" : settings_of(quality).name; }

std::vector<std::string> quality_names() {
  std::vector<std::string> names;
  names.reserve(kByCost.size());
  for (const Quality quality : kByCost) names.emplace_back(name_of(quality));
  return names;
}

std::optional<Quality> quality_named(std::string_view name) {
  for (const Quality quality : kByCost) {
    if (equal_ignoring_case(name, name_of(quality))) return quality;
  }
  return std::nullopt;
}

}  // namespace overland
