#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "engine/render/quality.h"
#include "formats/text/text.h"

namespace overland {

/// What a quality means. Passes read these fields, and never ask which quality it is.
struct QualitySettings {
  const char* name;
  double error_pixels;  ///< screen-space error: how far the drawn ground may lie from the true one
  double texel_pixels;  ///< how large a texel of a chunk's maps may appear
  double mesh_slack;    ///< see `StreamSettings`
  int cluster_triangles;
  int page_slots;       ///< the most chunks whose maps share a texture array
  int chunks_per_band;  ///< bands are drawn from near to far; within one, the order saves calls instead of pixels
  int horizon_columns;  ///< see `HorizonCuller`
  int horizon_fence_bits;
  int budget_mib;  ///< of the chunk cache at 1280x720; it grows with the picture
  int samples;     ///< per pixel
  double fade_seconds;
  double plant_sparseness;   ///< plants go as if pixels were this many times their size
  double object_sparseness;  ///< likewise, and they take coarser LODs sooner
  double most_leeway;        ///< of the world's `error_leeway`; with more, changes of detail show through the fades
  bool all_layers;           ///< if not, the two strongest at a pixel, or the world's detail texture where it has one
  bool packs_detail;         ///< the detail texture is grey, and cheaper to filter in software
  bool blends_mip_levels;
  bool anisotropic;     ///< a GPU's own filter, and otherwise several reads in the shader
  bool bakes_light;     ///< into the colour map, in worlds without tiles or open water
  bool shadow_maps;     ///< if not, buildings' shadows are baked, and plants have none
  bool fine_sky;        ///< the sky and haze from a table; if not, from a few of its colours
  bool clouds;          ///< and their shadows
  bool fine_waves;      ///< of every size, from noise; if not, three sine waves
  bool detail_normals;  ///< on steep generated ground under tiles
  bool night_grey;      ///< the eye loses colour in the dark
  bool fine_outland;    ///< the land beyond the edge is hazed per pixel, and has detail normals
  int outland_chunks;   ///< that the land beyond the edge is mirrored from
  int outland_cells;    ///< along each of its tiles

  [[nodiscard]] bool reads_weather_noise() const { return clouds || fine_waves || detail_normals || fine_outland; }
};

/// By `Quality`.
constexpr std::array<QualitySettings, 2> kQualities{{
    {.name = "fast",
     .error_pixels = 2.25,
     .texel_pixels = 2.4,
     .mesh_slack = 0.05,
     .cluster_triangles = 12,
     .page_slots = 16,
     .chunks_per_band = 4,
     .horizon_columns = 128,
     .horizon_fence_bits = 3,
     .budget_mib = 144,
     .samples = 1,
     .fade_seconds = 0.07,
     .plant_sparseness = 1.5,
     .object_sparseness = 1.5,
     .most_leeway = 2,
     .all_layers = false,
     .packs_detail = true,
     .blends_mip_levels = false,
     .anisotropic = false,
     .bakes_light = true,
     .shadow_maps = false,
     .fine_sky = false,
     .clouds = false,
     .fine_waves = false,
     .detail_normals = false,
     .night_grey = false,
     .fine_outland = false,
     .outland_chunks = 2,
     .outland_cells = 8},
    {.name = "full",
     .error_pixels = 1,
     .texel_pixels = 1.4,
     .mesh_slack = 0.25,
     .cluster_triangles = 512,
     .page_slots = 64,
     .chunks_per_band = 1024,
     .horizon_columns = 32,
     .horizon_fence_bits = 2,
     .budget_mib = 400,
     .samples = 4,
     .fade_seconds = 0.2,
     .plant_sparseness = 1,
     .object_sparseness = 1,
     .most_leeway = 1.8,
     .all_layers = true,
     .packs_detail = false,
     .blends_mip_levels = true,
     .anisotropic = true,
     .bakes_light = false,
     .shadow_maps = true,
     .fine_sky = true,
     .clouds = true,
     .fine_waves = true,
     .detail_normals = true,
     .night_grey = true,
     .fine_outland = true,
     .outland_chunks = 16,
     .outland_cells = 40},
}};

constexpr const QualitySettings& settings_of(Quality quality) { return kQualities.at(static_cast<size_t>(quality)); }

/// By `Quality`.
inline std::vector<std::string> quality_names() {
  std::vector<std::string> names;
  names.reserve(kQualities.size());
  for (const QualitySettings& quality : kQualities) names.emplace_back(quality.name);
  return names;
}

/// In any letter case.
inline std::optional<Quality> quality_named(std::string_view name) {
  for (size_t i = 0; i < kQualities.size(); ++i) {
    if (equal_ignoring_case(name, kQualities.at(i).name)) return static_cast<Quality>(i);
  }
  return std::nullopt;
}

}  // namespace overland
