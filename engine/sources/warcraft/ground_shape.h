#pragma once

#include "engine/sources/warcraft/map.h"
#include "engine/terrain/layout.h"

namespace overland::warcraft {

/// The game puts models in the place of cliff tiles. Here the ground is sampled finely enough to be its own walls, so
/// it is watertight by construction, and picking, export and height queries all see the cliffs.
constexpr int kTileCells = 16;

/// A tile's corners in this order: south-west, south-east, north-west, north-east.
constexpr std::array<glm::ivec2, 4> kCorners{{{0, 0}, {1, 0}, {0, 1}, {1, 1}}};

/// The shape of a map's ground: hills, cliffs and ramps. Thread-safe.
class GroundShape {
 public:
  /// `map` must outlive it.
  explicit GroundShape(const Map& map);

  void sample(const SampleGrid& grid, Grid<float>& heights) const;

  /// Whether the tile's corners are on different layers, and it is no ramp.
  [[nodiscard]] bool is_cliff(glm::ivec2 tile) const { return tiles_(tile.x, tile.y).kind == Kind::kCliff; }
  /// Whether it is neither a cliff nor part of a ramp.
  [[nodiscard]] bool is_plain(glm::ivec2 tile) const {
    return tiles_(tile.x, tile.y).kind == Kind::kPlain &&
           std::none_of(kCorners.begin(), kCorners.end(), [&](glm::ivec2 corner) { return is_lifted(tile + corner); });
  }
  /// The entry of `Map::cliffs` for a cliff tile.
  [[nodiscard]] int cliff_type(glm::ivec2 tile) const { return tiles_(tile.x, tile.y).cliff_type; }
  /// Whether the point is the middle of a ramp, and so half a layer above where it is stored.
  [[nodiscard]] bool is_lifted(glm::ivec2 point) const { return points_(point.x, point.y).lifted; }

 private:
  enum class Kind : uint8_t { kPlain, kSlope, kCliff };
  struct Tile {
    Kind kind = Kind::kPlain;
    uint8_t cliff_type = 0;
  };
  struct Point {
    bool lifted = false;
    bool squared = false;  ///< walls near it run straight: it touches masonry or a ramp
    bool masonry = false;
  };
  class TileShape;

  void classify(glm::ivec2 tile);
  [[nodiscard]] bool is_slope(glm::ivec2 tile) const {
    return tiles_.contains(tile.x, tile.y) && tiles_(tile.x, tile.y).kind == Kind::kSlope;
  }

  const Map& map_;
  Grid<Tile> tiles_;
  Grid<Point> points_;
};

}  // namespace overland::warcraft
