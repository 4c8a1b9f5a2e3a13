#pragma once

#include "engine/sources/daggerfall/land/landscape.h"
#include "engine/sources/open_options.h"
#include "engine/terrain/layout.h"

namespace overland::daggerfall {

/// A lone map pixel that stands far above or below all its neighbours.
struct Spike {
  glm::ivec2 pixel;
  float excess;  ///< in steps of elevation
};

std::vector<Spike> spikes_in(const Grid<uint8_t>& elevation);

/// The wild ground, before any location is flattened. Heights are in h, and samples count from the map's south-west.
class HeightField {
 public:
  /// `landscape` must outlive it.
  HeightField(const Landscape& landscape, const OpenOptions& options);

  /// The stored heights, interpolated. They go on below the sea.
  void sample_stored(const SampleGrid& grid, Grid<float>& heights) const;
  /// With fine noise, and held between the sea and the ceiling.
  void sample(const SampleGrid& grid, Grid<float>& heights) const;
  /// Adds that share of the fine noise.
  void add_grain(const SampleGrid& grid, float share, Grid<float>& heights) const;

  /// A map pixel's own height: the one that its elevation and middle control value give. Row 0 is north.
  [[nodiscard]] float stored_height(int x, int y) const;
  [[nodiscard]] float pixel_height(int x, int y) const { return clamped(stored_height(x, y)); }
  [[nodiscard]] float clamped(float height) const { return std::clamp(height, kSeaHeight, landscape_.style.ceiling); }
  [[nodiscard]] const Grid<uint8_t>& elevation() const { return elevation_; }

 private:
  void sample_smooth(const SampleGrid& grid, Grid<float>& heights) const;
  void sample_grid(const SampleGrid& grid, Grid<float>& heights) const;

  const Landscape& landscape_;
  HeightSampler sampler_;
  float noise_;
  Grid<uint8_t> elevation_;  ///< with steep sites eased, and in the rich style without spikes
};

}  // namespace overland::daggerfall
