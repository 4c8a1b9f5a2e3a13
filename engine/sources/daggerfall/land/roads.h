#pragma once

#include "engine/kit/drainage.h"
#include "engine/kit/ways.h"
#include "engine/sources/daggerfall/land/landscape.h"
#include "engine/sources/daggerfall/land/tile_table.h"

/// Networks in the form of the Basic Roads mod: a byte for each map pixel, north row first, with a bit for each arm
/// from its centre to the middle of a side or to a corner.
namespace overland::daggerfall {

/// `way` is an index of `kNeighbours`.
constexpr uint8_t arm_bit(size_t way) { return static_cast<uint8_t>(128 >> way); }

/// `pixel` counts from the south-west.
inline uint8_t arms_in(const Grid<uint8_t>& network, glm::ivec2 pixel) {
  const int row = network.height() - 1 - pixel.y;
  return network.contains(pixel.x, row) ? network(pixel.x, row) : 0;
}

/// What is painted on the ground. Levels are in metres, and mean nothing in the faithful style.
struct Routes {
  Ways roads;
  Ways tracks;
  Ways rivers;
};

/// The landscape's own networks, straight and as wide as the mod draws them.
Routes straight_routes(const Landscape& landscape);

/// The paving of a tile whose corners lie so many tiles outside a road's edge; `kWildTile` if it has none.
TileByte road_tile(const std::array<float, 4>& edges, Ground verge);

}  // namespace overland::daggerfall
