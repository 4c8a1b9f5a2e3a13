#include "engine/sources/warcraft/ground_shape.h"

#include "engine/kit/noise.h"
#include "engine/support/colour.h"

namespace overland::warcraft {
namespace {

/// How much of a tile's width a wall leans over.
constexpr float kMasonryLean = 2.0F / kTileCells;
constexpr float kRockLean = 0.4F;
constexpr NoiseField kButtresses(0.09, 1);
constexpr NoiseField kCracks(0.27, 2);

/// Exact at both ends, so two tiles give the same bits on the edge that they share.
float lerp(float a, float b, float t) { return a * (1 - t) + b * t; }
float bilinear(const glm::vec4& corners, glm::vec2 at) {
  return lerp(lerp(corners[0], corners[1], at.x), lerp(corners[2], corners[3], at.x), at.y);
}
/// That of the first corner to name one, or else of the first such point within two of the south-west corner.
uint8_t cliff_texture_of(const Grid<TilePoint>& points, glm::ivec2 tile) {
  for (int i = 0; i < 4 + 25; ++i) {
    const glm::ivec2 at = tile + (i < 4 ? kCorners.at(i) : glm::ivec2((i - 4) / 5, (i - 4) % 5) - 2);
    if (points.contains(at.x, at.y) && points(at.x, at.y).cliff_texture != kUnsetCliff)
      return points(at.x, at.y).cliff_texture;
  }
  return 0;
}

float wall(float across, float lean) { return saturate((across - 0.5F) / lean + 0.5F); }

}  // namespace

/// One tile's surface. Along each edge it depends on that edge alone, so neighbours meet.
class GroundShape::TileShape {
 public:
  TileShape(const GroundShape& ground_shape, glm::ivec2 tile) : is_cliff_(ground_shape.is_cliff(tile)) {
    glm::ivec4 layers(0);
    for (int corner = 0; corner < 4; ++corner) {
      const glm::ivec2 at = tile + kCorners.at(corner);
      const TilePoint& stored = ground_shape.map_.terrain.points(at.x, at.y);
      const Point& point = ground_shape.points_(at.x, at.y);
      layers[corner] = stored.layer;
      smooth_[corner] = stored.smooth_height();
      levels_[corner] = static_cast<float>(stored.layer - 2) + (point.lifted ? 0.5F : 0);
      leans_[corner] = point.masonry ? kMasonryLean : kRockLean;
      roughness_[corner] = point.squared ? 0 : 1;
    }
    if (!is_cliff_) return;
    // An edge is a slope, not a step, if the tile across it is a ramp or its ends are on one layer.
    const auto slopes = [&](int a, int b, glm::ivec2 across) {
      return layers[a] == layers[b] || ground_shape.is_slope(tile + across) ? 1.0F : 0.0F;
    };
    sloping_ = {slopes(0, 2, {-1, 0}), slopes(1, 3, {1, 0}), slopes(0, 1, {0, -1}), slopes(2, 3, {0, 1})};
    // A level edge fits either way, so it follows the one opposite.
    for (const auto& [side, a, b] : {std::array{0, 0, 2}, {1, 1, 3}, {2, 0, 1}, {3, 2, 3}}) {
      if (levels_[a] == levels_[b]) sloping_[side] = sloping_[side ^ 1];
    }
  }

  [[nodiscard]] float height(glm::vec2 at, glm::ivec2 sample) const {
    const float level = !is_cliff_                   ? bilinear(levels_, at)
                        : roughness_ == glm::vec4(0) ? squared_level(at)
                                                     : rugged_level(at, sample);
    return bilinear(smooth_, at) + kLayerUnits * level;
  }

 private:
  /// Each quarter has the level of its corner, except along edges that slope.
  [[nodiscard]] float squared_level(glm::vec2 at) const {
    const float lean = bilinear(leans_, at);
    const glm::vec2 stepped(wall(at.x, lean), wall(at.y, lean));
    return bilinear(levels_, {lerp(stepped.x, at.x, lerp(sloping_[2], sloping_[3], stepped.y)),
                              lerp(stepped.y, at.y, lerp(sloping_[0], sloping_[1], stepped.x))});
  }

  /// Each wall follows the line where the corners above it weigh half, pushed in and out by noise.
  [[nodiscard]] float rugged_level(glm::vec2 at, glm::ivec2 sample) const {
    const float lean = bilinear(leans_, at);
    const float push =
        bilinear(roughness_, at) *
        std::clamp(0.42F * kButtresses.at(sample.x, sample.y) + 0.17F * kCracks.at(sample.x, sample.y), -0.25F, 0.25F);
    const float lowest = std::min({levels_[0], levels_[1], levels_[2], levels_[3]});
    const auto walls = static_cast<int>(std::max({levels_[0], levels_[1], levels_[2], levels_[3]}) - lowest);
    float level = lowest;
    for (int i = 1; i <= walls; ++i)
      level += wall(bilinear(glm::step(lowest + static_cast<float>(i), levels_), at) + push, lean);
    return level;
  }

  bool is_cliff_;
  glm::vec4 smooth_{0};
  glm::vec4 levels_{0};
  glm::vec4 leans_{0};
  glm::vec4 roughness_{0};
  glm::vec4 sloping_{0};  ///< west, east, south, north
};

GroundShape::GroundShape(const Map& map)
    : map_(map),
      tiles_(map.terrain.points.width() - 1, map.terrain.points.height() - 1),
      points_(map.terrain.points.width(), map.terrain.points.height()) {
  for (int y = 0; y < tiles_.height(); ++y) {
    for (int x = 0; x < tiles_.width(); ++x) classify({x, y});
  }
  // Rugged walls know nothing of ramps, so every tile that touches one is built square.
  for (int y = 0; y < tiles_.height(); ++y) {
    for (int x = 0; x < tiles_.width(); ++x) {
      if (tiles_(x, y).kind != Kind::kSlope) continue;
      for (int i = 0; i < 16; ++i) {
        if (points_.contains(x - 1 + i % 4, y - 1 + i / 4)) points_(x - 1 + i % 4, y - 1 + i / 4).squared = true;
      }
    }
  }
}

void GroundShape::classify(glm::ivec2 tile) {
  const auto corner = [&](int i) -> const TilePoint& {
    return map_.terrain.points(tile.x + (i & 1), tile.y + (i >> 1));
  };
  const auto [lowest, highest] = std::minmax({corner(0).layer, corner(1).layer, corner(2).layer, corner(3).layer});
  if (lowest == highest) return;
  const bool is_saddle = corner(0).layer == corner(3).layer && corner(1).layer == corner(2).layer;
  const bool is_ramp = corner(0).ramp && corner(1).ramp && corner(2).ramp && corner(3).ramp && !is_saddle;
  const size_t type = std::min<size_t>(cliff_texture_of(map_.terrain.points, tile), map_.cliffs.size() - 1);
  tiles_(tile.x, tile.y) = {is_ramp ? Kind::kSlope : Kind::kCliff, static_cast<uint8_t>(type)};
  for (int i = 0; i < 4; ++i) {
    Point& point = points_(tile.x + (i & 1), tile.y + (i >> 1));
    point.lifted |= is_ramp && corner(i).layer == lowest;
    point.masonry |= !is_ramp && map_.cliffs[type].kind.is_masonry;
    point.squared |= point.masonry;
  }
}

void GroundShape::sample(const SampleGrid& grid, Grid<float>& heights) const {
  const glm::ivec2 last_tile(tiles_.width() - 1, tiles_.height() - 1);
  const auto sample_at = [&](int i, int j) {
    return glm::clamp(grid.at(i, j), glm::ivec2(0), (last_tile + 1) * kTileCells);
  };
  const auto tile_of = [&](int i, int j) { return glm::min(sample_at(i, j) / kTileCells, last_tile); };
  // One tile at a time, so that its shape is worked out once.
  for (glm::ivec2 first(0), end(0); first.y < grid.count.y; first.y = end.y) {
    while (end.y < grid.count.y && tile_of(0, end.y).y == tile_of(0, first.y).y) ++end.y;
    for (first.x = end.x = 0; first.x < grid.count.x; first.x = end.x) {
      while (end.x < grid.count.x && tile_of(end.x, 0).x == tile_of(first.x, 0).x) ++end.x;
      const glm::ivec2 tile = tile_of(first.x, first.y);
      const TileShape shape(*this, tile);
      for (int j = first.y; j < end.y; ++j) {
        for (int i = first.x; i < end.x; ++i) {
          heights(i, j) =
              shape.height(glm::vec2(sample_at(i, j) - tile * kTileCells) / float{kTileCells}, sample_at(i, j));
        }
      }
    }
  }
}

}  // namespace overland::warcraft
