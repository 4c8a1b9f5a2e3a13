#pragma once

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/sources/daggerfall/land/sites.h"
#include "engine/sources/daggerfall/land/tile_table.h"
#include "engine/sources/daggerfall/rich/rich_land.h"
#include "engine/support/lazy.h"
#include "engine/terrain/surface.h"

namespace overland::daggerfall {

/// The wild ground around one sample.
struct Cover {
  /// The shares of water, dirt, grass and stone. At full detail one of them is 1.
  glm::vec4 shares{0};
  /// The share of each climate's ground set; they blend across borders.
  glm::vec4 set_shares{0};
  GroundSet set = kTemperateSet;  ///< whose tiles are drawn
  uint8_t climate = kWoodland;
  float beach = 0;      ///< from 0 to 1
  float crag = 0;       ///< from 0 to 1: stone that height or steepness has laid bare
  float sea_depth = 0;  ///< in h, where there is water
  float shelf = 0;      ///< from 0 on the open sea to 1 by the coast
  float lushness = 0;   ///< from 0 to 1: how far a mountain's grass is a valley's
  float upland = 0;     ///< from 0 to 1: how far height has bleached it, where there is no snow line to show that
  float sand = 0;       ///< from 0 to 1: dunes
  float road_edge = 9;  ///< tiles outside the nearest road; right only where that is near
  float way_edge = 9;   ///< likewise, for any road, track or river
  float road = 0;       ///< the share that is paved, or more where that would be too little to see

  [[nodiscard]] Ground ground() const {
    return shares[kWater] > 0.5F ? kWater : shares[kDirt] > 0.5F ? kDirt : shares[kStone] > 0.5F ? kStone : kGrass;
  }
};

/// The ground that the patch noise gives a tile, without regard to sea, beach or snow.
Ground patch_ground_at(glm::ivec2 tile);

/// Decides what grows where. Thread-safe.
class CoverMap {
 public:
  /// The arguments must outlive it. `rich` may be null.
  CoverMap(const Landscape& landscape, const HeightField& field, const Sites& sites, const RichLand* rich,
           bool soft_climates);

  /// `heights` are in metres. Coarse grids get the mean around each sample, so that far ground does not sparkle.
  [[nodiscard]] Grid<Cover> sample(const SampleGrid& grid, const Grid<float>& heights,
                                   const Grid<glm::vec2>& slopes) const;

 private:
  [[nodiscard]] std::optional<uint8_t> only_climate_near(const SampleGrid& grid) const;
  void choose_climates(const SampleGrid& grid, Grid<Cover>& cover) const;
  void blend_climates(glm::vec2 pixel, Cover& cover) const;
  void choose_land(const SampleGrid& grid, const Grid<float>& heights, const Grid<glm::vec2>& slopes,
                   Grid<Cover>& cover) const;
  void add_routes(const SampleGrid& grid, Grid<Cover>& cover) const;
  void add_sea(const SampleGrid& grid, const Grid<float>& heights, Grid<Cover>& cover) const;

  const Landscape& landscape_;
  const HeightField& field_;
  const Sites& sites_;
  const RichLand* rich_;
  Routes straight_routes_;
  bool soft_climates_;
  Grid<uint8_t> climates_;  ///< south row first, like the next
  Grid<GroundSet> sets_;
  Lazy<Grid<float>> shelves_;
};

}  // namespace overland::daggerfall
