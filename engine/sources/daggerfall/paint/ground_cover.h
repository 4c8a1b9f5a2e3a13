#pragma once

#include "engine/sources/daggerfall/land/land.h"
#include "engine/sources/daggerfall/land/sites.h"
#include "engine/sources/daggerfall/paint/cover.h"
#include "engine/support/lazy.h"
#include "engine/terrain/surface.h"

namespace overland::daggerfall {

/// The ground that the patch noise gives a tile, without regard to sea, beach or snow.
Ground patch_ground_at(glm::ivec2 tile);

/// Decides what grows where. Thread-safe.
class CoverMap {
 public:
  /// The arguments must outlive it.
  CoverMap(const Landscape& landscape, const HeightField& field, const Sites& sites, const Land& land,
           bool soft_climates);

  /// `heights` are in metres. Coarse grids get the mean around each sample, so that far ground does not sparkle.
  [[nodiscard]] Grid<Cover> sample(const SampleGrid& grid, const Grid<float>& heights) const;

 private:
  [[nodiscard]] std::optional<uint8_t> only_climate_near(const SampleGrid& grid) const;
  void choose_climates(const SampleGrid& grid, Grid<Cover>& cover) const;
  void blend_climates(glm::vec2 pixel, Cover& cover) const;
  void choose_land(const SampleGrid& grid, const Grid<float>& heights, Grid<Cover>& cover) const;
  void add_routes(const SampleGrid& grid, Grid<Cover>& cover) const;
  void add_sea(const SampleGrid& grid, const Grid<float>& heights, Grid<Cover>& cover) const;

  const Landscape& landscape_;
  const HeightField& field_;
  const Sites& sites_;
  const Land& land_;
  bool soft_climates_;
  Grid<uint8_t> climates_;  ///< south row first, like the next
  Grid<GroundSet> sets_;
  Lazy<Grid<float>> shelves_;
};

}  // namespace overland::daggerfall
