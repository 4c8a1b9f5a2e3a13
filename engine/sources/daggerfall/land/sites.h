#pragma once

#include <atomic>

#include "engine/kit/scale_map.h"
#include "engine/sources/daggerfall/land/height_field.h"

namespace overland::daggerfall {

constexpr uint32_t kOpenGateModel = 446;

/// A location as it lies on the ground. Tiles and samples count from the south-west of its map pixel.
struct Site {
  const Location* location = nullptr;
  glm::ivec2 corner{0};              ///< the map pixel's south-west sample, on the world's grid
  glm::ivec2 origin{0};              ///< the south-west tile of the first block
  std::vector<const Block*> blocks;  ///< like `Location::blocks`; null where one is missing
  ScaleMap scale_map;
  bool is_ringed = false;  ///< a road paves what the blocks leave wild inside its level ground

  std::vector<glm::vec2> gates{};  ///< of a city's wall, on the world's grid

  /// It leaves little of its map pixel.
  [[nodiscard]] bool is_large() const { return std::max(location->width, location->height) >= 4; }
  /// The south-west sample of one of `blocks`, on the world's grid.
  [[nodiscard]] glm::ivec2 block_corner(int index) const {
    return corner + origin + kBlockTiles * glm::ivec2(index % location->width, index / location->width);
  }
  /// The block under a tile, and where in it the tile is (north row first); null outside the location.
  [[nodiscard]] const Block* block_at(glm::ivec2 tile, glm::ivec2& within) const;
  /// `kWildTile` where the location leaves the ground alone.
  [[nodiscard]] TileByte tile_at(glm::ivec2 tile) const;

  /// One of the blocks' own plants or rocks, at its tile's north-west corner.
  struct Scenery {
    glm::ivec2 sample;  ///< of the grid that was asked for
    int record;
  };
  /// `grid` must have a stride of 1.
  [[nodiscard]] std::vector<Scenery> scenery_on(const SampleGrid& grid) const;
};

/// Every location's site, and the flattening of the ground under them. Thread-safe.
class Sites {
 public:
  /// `landscape` and `field` must outlive it.
  Sites(const Landscape& landscape, const HeightField& field, SiteLevel level);

  [[nodiscard]] const std::vector<Site>& all() const { return sites_; }
  /// By map pixel, counted from the south-west; null if there is none.
  [[nodiscard]] const Site* at(glm::ivec2 pixel) const {
    return index_.contains(pixel.x, pixel.y) && index_(pixel.x, pixel.y) >= 0 ? &sites_[index_(pixel.x, pixel.y)]
                                                                              : nullptr;
  }
  /// In h. Worked out when first needed.
  [[nodiscard]] float level(const Site& site) const;

  /// These two are for while the world opens.
  void set_level(const Site& site, float level) { levels_[&site - sites_.data()] = level; }
  void ring_those_on(const Grid<uint8_t>& roads, bool do_roads_find_gates);

  void flatten(const SampleGrid& grid, Grid<float>& heights) const;

  /// Calls `visit(site, first, last)` for each site whose map pixel has samples of `grid` inside its border: those from
  /// (column, row) `first` to `last`.
  template <typename Visit>
  void for_each_in(const SampleGrid& grid, const Visit& visit) const {
    if (grid.stride % kPixelTiles == 0 && grid.first % kPixelTiles == glm::ivec2(0)) return;
    const glm::ivec2 low = glm::max(grid.first, 0) / kPixelTiles;
    const glm::ivec2 high = glm::min(grid.last() / kPixelTiles, glm::ivec2(index_.width(), index_.height()) - 1);
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        const Site* site = at({x, y});
        if (site == nullptr) continue;
        const glm::ivec2 offset = site->corner - grid.first;
        const glm::ivec2 first = glm::max(offset + grid.stride, 0) / grid.stride;
        const glm::ivec2 last = glm::min((offset + kPixelTiles - 1) / grid.stride, grid.count - 1);
        if (first.x <= last.x && first.y <= last.y) visit(*site, first, last);
      }
    }
  }

 private:
  [[nodiscard]] float measure_level(const Site& site) const;

  const HeightField& field_;
  SiteLevel level_;
  std::vector<Site> sites_;
  Grid<int> index_;                                 ///< south row first; -1 for none
  mutable std::vector<std::atomic<float>> levels_;  ///< 0 until measured
};

}  // namespace overland::daggerfall
