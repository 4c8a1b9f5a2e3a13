#pragma once

#include "engine/sources/daggerfall/paint/ground_cover.h"

namespace overland::daggerfall {

/// Turns ground cover, roads and locations into a chunk's tiles, colours and tint. Thread-safe.
class GroundPainter {
 public:
  /// The references must outlive it.
  GroundPainter(const Landscape& landscape, const Sites& sites, const GroundArt& art);

  void paint(const SampleGrid& grid, const Grid<Cover>& cover, Surface& surface) const;

 private:
  /// Shares of the ground around a sample.
  struct LandUse {
    float wild = 1;
    float lawn = 0;  ///< a location's own grass
  };

  void paint_wild(const SampleGrid& grid, const Grid<Cover>& cover, Surface& surface) const;
  void paint_roads(const Grid<Cover>& cover, Grid<LandUse>& use, Surface& surface) const;
  void paint_sites(const SampleGrid& grid, const Grid<Cover>& cover, Grid<LandUse>& use, Surface& surface) const;
  /// Tints grass towards meadow, lets it grow over wild patches, and dims snow.
  void mellow(const SampleGrid& grid, const Grid<Cover>& cover, const Grid<LandUse>& use, Surface& surface) const;
  [[nodiscard]] glm::vec4 mean_of(GroundSet set, int record) const;

  const Landscape& landscape_;
  const Sites& sites_;
  std::vector<glm::vec4> means_;  ///< by picture
};

/// The tile whose south-west corner is `at` in `grid`: that of `site`, which may be null, else the road's, else the
/// wild one.
TileByte choose_tile(const Site* site, const SampleGrid& grid, const Grid<Cover>& cover, glm::ivec2 at);

/// All the tiles of the map pixel that `grid` samples.
Grid<TilePicture> choose_tiles(const Sites& sites, const SampleGrid& grid, const Grid<Cover>& cover);

}  // namespace overland::daggerfall
