#include "engine/sources/warcraft/map_painter.h"

#include <glm/geometric.hpp>

#include "engine/kit/noise.h"
#include "engine/support/colour.h"

namespace overland::warcraft {
namespace {

/// Coarser chunks are only drawn where a tile is a few pixels wide.
constexpr int kCoarsestTiledStride = kTileCells / 2;

/// A sample's tile, and where in it the sample lies, from 0 to 1.
struct Spot {
  glm::ivec2 tile;
  glm::vec2 within;
};

Spot spot_of(const Terrain& terrain, glm::ivec2 sample) {
  const glm::ivec2 tile =
      glm::min(sample / kTileCells, glm::ivec2(terrain.points.width(), terrain.points.height()) - 2);
  return {tile, glm::min(glm::vec2(sample - tile * kTileCells) / float{kTileCells}, 1.0F)};
}

glm::vec4 corner_weights(glm::vec2 at) {
  return {(1 - at.x) * (1 - at.y), at.x * (1 - at.y), (1 - at.x) * at.y, at.x * at.y};
}

void paint_colours(const MapPainter& painter, const Patch& patch, Surface& surface) {
  const SampleGrid& grid = patch.grid;
  surface.tint = {grid.count.x, grid.count.y};
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const Spot spot = spot_of(painter.map.terrain, grid.at(i, j));
      const glm::vec4 weights = corner_weights(glm::smoothstep(0.2F, 0.8F, spot.within));
      glm::vec3 colour(0);
      for (int corner = 0; corner < 4; ++corner)
        colour += painter.ground_colours[painter.stacks.texture_at(spot.tile + kCorners[corner])] * weights[corner];
      if (painter.ground_shape.is_cliff(spot.tile)) {
        // Samples a tile apart stand on the corners, and never on the wall between them.
        const glm::vec2 slope = patch.slopes(i, j);
        const float walled =
            grid.stride >= kTileCells ? 0.45F : smooth_step(0.6F, 2, slope.x * slope.x + slope.y * slope.y);
        colour = glm::mix(colour, painter.wall_colours[painter.ground_shape.cliff_type(spot.tile)], walled);
      }
      surface.colour(i, j) = to_rgba(colour);
      surface.tint(i, j) =
          to_rgba(glm::vec3(kNeutralTint * (is_out_of_bounds(painter.map.terrain, spot.tile) ? kOutOfBoundsShade : 1)));
    }
  }
}

/// Tiles are nearly flat, and would be lit as facets. The hills' slopes are blended between the points instead.
void smooth_slopes(const MapPainter& painter, const Patch& patch, Surface& surface) {
  const Grid<TilePoint>& points = painter.map.terrain.points;
  const auto hill = [&](glm::ivec2 at) { return points.clamped(at.x, at.y).smooth_height(); };
  const auto hill_at = [&](glm::ivec2 sample) {
    const Spot spot = spot_of(painter.map.terrain, glm::max(sample, 0));
    return glm::dot(corner_weights(spot.within),
                    glm::vec4(hill(spot.tile), hill(spot.tile + kCorners[1]), hill(spot.tile + kCorners[2]),
                              hill(spot.tile + kCorners[3])));
  };
  const auto faceted_slope = [&, step = patch.grid.stride](glm::ivec2 at) {
    return glm::vec2(hill_at(at + kCorners[1] * step) - hill_at(at - kCorners[1] * step),
                     hill_at(at + kCorners[2] * step) - hill_at(at - kCorners[2] * step)) /
           (2 * kTileUnits / kTileCells * static_cast<float>(step));
  };
  surface.slopes = patch.slopes;
  glm::ivec2 tile(-1);
  bool is_plain = false;
  std::array<glm::vec2, 4> slopes{};
  for (int j = 0; j < patch.grid.count.y; ++j) {
    for (int i = 0; i < patch.grid.count.x; ++i) {
      const Spot spot = spot_of(painter.map.terrain, patch.grid.at(i, j));
      for (int corner = 0; corner < 4 && spot.tile != tile; ++corner) {
        const glm::ivec2 at = spot.tile + kCorners[corner];
        slopes[corner] = glm::vec2(hill(at + kCorners[1]) - hill(at - kCorners[1]),
                                   hill(at + kCorners[2]) - hill(at - kCorners[2])) /
                         (2 * kTileUnits);
      }
      if (spot.tile != tile) is_plain = painter.ground_shape.is_plain(spot.tile);
      tile = spot.tile;
      const glm::vec4 weights = corner_weights(spot.within);
      surface.slopes(i, j) =
          slopes[0] * weights[0] + slopes[1] * weights[1] + slopes[2] * weights[2] + slopes[3] * weights[3];
      if (!is_plain) surface.slopes(i, j) += patch.slopes(i, j) - faceted_slope(patch.grid.at(i, j));
    }
  }
}

void paint_tiles(const MapPainter& painter, const SampleGrid& grid, Surface& surface) {
  const glm::ivec2 first = grid.first / kTileCells;
  const int side = (grid.last().x - grid.first.x) / kTileCells;
  const Grid<TilePoint>& points = painter.map.terrain.points;
  for (int j = 0; j < std::min(side, points.height() - 1 - first.y); ++j) {
    for (int i = 0; i < std::min(side, points.width() - 1 - first.x); ++i) {
      const glm::ivec2 tile = first + glm::ivec2(i, j);
      const TileStack stack = painter.stacks.stack_of(tile);
      while (surface.tiles.size() < stack.count) surface.tiles.emplace_back(side, side);
      for (size_t stack_layer = 0; stack_layer < stack.count; ++stack_layer)
        surface.tiles[stack_layer](i, j) = TilePicture(painter.index.picture_of(stack.storage[stack_layer]));
      if (!painter.ground_shape.is_cliff(tile)) continue;
      if (surface.walls.empty()) surface.walls = {side, side};
      surface.walls(i, j) = TilePicture(painter.index.wall_of(painter.ground_shape.cliff_type(tile)));
    }
  }
}

glm::vec4 water_colour(const WaterKind& kind, float depth) {
  constexpr float kShallowFrom = 10;
  constexpr float kShallowTo = 64;
  constexpr float kDeepTo = 72;
  const glm::vec4 colour = depth <= kShallowTo
                               ? glm::mix(to_vec4(kind.colours[0]), to_vec4(kind.colours[1]),
                                          saturate((depth - kShallowFrom) / (kShallowTo - kShallowFrom)))
                               : glm::mix(to_vec4(kind.colours[2]), to_vec4(kind.colours[3]),
                                          saturate((depth - kShallowTo) / (kDeepTo - kShallowTo)));
  return colour * to_vec4(kind.base) / 255.0F;
}

/// The game has shore waves on tiles with corners on both sides of this depth.
constexpr float kFoamDepth = 25;

/// `deep_share` is the weight of the tile's corners that lie deeper. Under a cliff the shore is half way across.
float foam_at(glm::ivec2 sample, float depth, float deep_share, bool is_cliff) {
  constexpr NoiseField kLace(0.37, 3);
  constexpr NoiseField kSurges(0.05, 4);
  const float out = is_cliff ? 2.2F * deep_share - 1.2F : depth / kFoamDepth;
  const float band =
      smooth_step(0.95F + 0.6F * kSurges.at(sample.x, sample.y), 0.1F, out) * smooth_step(1, 0.9F, deep_share);
  return 0.62F * band * saturate(0.45F + 0.5F * band + 1.6F * kLace.at(sample.x, sample.y)) *
         smooth_step(0, 0.08F, deep_share);
}

void paint_water(const MapPainter& painter, const Patch& patch, Surface& surface) {
  const Map& map = painter.map;
  const SampleGrid& grid = patch.grid;
  const WaterKind kind = water_kind(map.terrain.tileset);
  const glm::vec3 map_tint = to_vec3(map.info.water_tint.value_or(rgb(0xFFFFFF))) / 255.0F;
  const bool has_foam = kind.base.g > 0;  // an abyss has none
  const glm::vec4 foam(205, 215, 220, 255);
  // Coarse samples miss the ground between them, so water is kept where it might show, and the depth test decides.
  const float reach = static_cast<float>(grid.stride) * kTileUnits / kTileCells;
  Water& water = surface.water = {{grid.count.x, grid.count.y}, {grid.count.x, grid.count.y, {0, 0, 0, 0}}};
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const Spot spot = spot_of(map.terrain, grid.at(i, j));
      const glm::vec4 weights = corner_weights(spot.within);
      bool is_flagged = false;
      float deep_share = 0;
      auto level = static_cast<float>(kind.offset);
      for (int corner = 0; corner < 4; ++corner) {
        const TilePoint& point = map.terrain.points(spot.tile.x + kCorners[corner].x, spot.tile.y + kCorners[corner].y);
        is_flagged |= point.water;
        level += point.water_height() * weights[corner];
        if (point.water_height() + kind.offset - point.height() > kFoamDepth) deep_share += weights[corner];
      }
      const float depth = level - patch.heights(i, j);
      glm::vec4 colour = water_colour(kind, depth) * glm::vec4(map_tint, 1);
      if (is_flagged && has_foam && deep_share > 0 && deep_share < 1)
        colour =
            glm::mix(colour, foam, foam_at(grid.at(i, j), depth, deep_share, painter.ground_shape.is_cliff(spot.tile)));
      const float shade = is_out_of_bounds(map.terrain, spot.tile) ? kOutOfBoundsShade : 1;
      water.level(i, j) = level;
      water.colour(i, j) = to_rgba(glm::vec3(colour) * shade, is_flagged && depth > -reach ? colour.a : 0);
    }
  }
}

}  // namespace

bool is_out_of_bounds(const Terrain& terrain, glm::ivec2 tile) {
  const TilePoint& south_west = terrain.points(tile.x, tile.y);
  return south_west.map_edge || south_west.boundary;
}

void MapPainter::paint(const Patch& patch, Surface& surface) const {
  paint_colours(*this, patch, surface);
  if (patch.grid.stride <= kCoarsestTiledStride) {
    paint_tiles(*this, patch.grid, surface);
    smooth_slopes(*this, patch, surface);
  }
  paint_water(*this, patch, surface);
}

}  // namespace overland::warcraft
