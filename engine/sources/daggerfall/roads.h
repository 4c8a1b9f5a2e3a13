#pragma once

#include <array>

#include "engine/sources/daggerfall/landscape.h"
#include "engine/sources/daggerfall/tile_table.h"
#include "engine/terrain/geometry.h"

/// Roads between locations, which only generated worlds have. Each runs straight from a map pixel's centre to the
/// middle of a side or to a corner; `directions` has a bit for each.
namespace overland::daggerfall {

constexpr std::array<glm::ivec2, 8> kRoadDirections{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

/// `pixel` counts from the south-west.
inline uint8_t roads_in(const Landscape& landscape, glm::ivec2 pixel) {
  const int row = landscape.height() - 1 - pixel.y;
  return landscape.roads.contains(pixel.x, row) ? landscape.roads(pixel.x, row) : 0;
}

/// In tiles, from a point counted from the pixel's south-west to the middle of the nearest road.
float distance_to_road(uint8_t directions, glm::vec2 point);

/// The tile that shows any road on `tile` beside the ground `verge`; `kWildTile` if there is none.
TileByte road_tile(uint8_t directions, glm::ivec2 tile, Ground verge);

}  // namespace overland::daggerfall
