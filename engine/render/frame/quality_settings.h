#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/render/quality.h"

namespace overland {

/// What a quality means. Passes read these fields, and never ask which quality it is.
struct QualitySettings {
  const char* name;
  double error_pixels;  ///< screen-space error: how far the drawn ground may lie from the true one
  double texel_pixels;  ///< how large a texel of a chunk's maps may appear
  double mesh_slack;    ///< see `StreamSettings`, like the next two
  int mesh_frames;
  int plan_frames;
  int cluster_triangles;
  int page_slots;       ///< the most chunks whose maps share a texture array
  int chunks_per_band;  ///< in the nearest; bands are drawn from near to far, each in an order that saves calls
  int horizon_columns;  ///< see `HorizonCuller`
  int horizon_fence_bits;
  int budget_mib;     ///< of the chunk cache at 1280x720; it grows with the picture
  int samples;        ///< per pixel
  bool edge_filter;   ///< anti-aliasing of the finished picture
  bool bicubic;       ///< a picture that was drawn smaller is enlarged so, and otherwise bilinearly
  bool linear_frame;  ///< light is drawn in floating point and tone-mapped once, which the next four need
  bool ambient_occlusion;
  bool glow;
  bool reflections;  ///< of the land, in water
  int still_passes;  ///< a still is the mean of so many drawings, each moved by a part of a pixel
  double fade_seconds;
  double plant_sparseness;   ///< plants go as if pixels were this many times their size
  double wood_sparseness;    ///< further, for generated trees inside a wood, whose canopy the ground then shows
  bool wild_nature;          ///< generated land takes the place of a world's stand-ins; see `GroundArt::takes_nature`
  double herbs;              ///< from 0 to 1: how thick and how far off grass is drawn
  double mesh_pixels;        ///< a generated plant that is larger on the screen is drawn as a mesh, not an impostor
  double object_sparseness;  ///< likewise, and they take coarser LODs sooner
  double most_leeway;        ///< of the world's `error_leeway`; with more, changes of detail show through the fades
  bool all_layers;           ///< if not, the two strongest at a pixel, or the world's detail texture where it has one
  bool packs_detail;         ///< the detail texture is grey, and cheaper to filter in software
  bool blends_mip_levels;
  bool anisotropic;     ///< a GPU's own filter, and otherwise several reads in the shader
  bool bakes_light;     ///< into the colour map, in worlds without tiles or open water
  bool shadow_maps;     ///< if not, buildings' shadows are baked, and plants have none
  int shadow_side;      ///< of each map, in texels
  bool fine_sky;        ///< the sky and haze from a table; if not, from a few of its colours
  bool clouds;          ///< and their shadows
  bool cloud_volume;    ///< they are ray-marched, which needs a linear frame with several samples
  bool fine_waves;      ///< of every size, from noise; if not, three sine waves
  bool fine_foliage;    ///< if not, leaves are shadowed by the vertex, and a wood's crowns are thin at the back
  bool detail_normals;  ///< on steep generated ground under tiles
  bool night_grey;      ///< the eye loses colour in the dark
  bool fine_outland;    ///< the land beyond the edge is hazed per pixel, and has detail normals
  bool centroid;        ///< slivers are shaded inside themselves, which multisampling needs
  bool mapped_uploads;  ///< where the driver can, like the next; see `UploadRing`
  bool indirect_draws;
  int outland_chunks;  ///< that the land beyond the edge is made up from
  int outland_cells;   ///< along each of its tiles

  [[nodiscard]] bool reads_weather_noise() const { return clouds || fine_waves || detail_normals || fine_outland; }
};

/// `kAuto` has those that it starts with on a GPU.
const QualitySettings& settings_of(Quality quality);

/// As `--quality` takes them, from the cheapest up.
std::vector<std::string> quality_names();
const char* name_of(Quality quality);
/// In any letter case.
std::optional<Quality> quality_named(std::string_view name);

}  // namespace overland
