#pragma once

#include "engine/sources/warcraft/map_art.h"

namespace overland::warcraft {

/// Paints a map's chunks: tiles, walls, the darkened margin and water. It borrows everything. Thread-safe.
struct MapPainter {
  const Map& map;
  const GroundShape& ground_shape;
  const TileStacks& stacks;
  const PictureIndex& index;
  const std::vector<glm::vec3>& ground_colours;
  const std::vector<glm::vec3>& wall_colours;

  void paint(const Patch& patch, Surface& surface) const;
};

constexpr float kOutOfBoundsShade = 0.5F;

/// Whether a tile is outside the playable area.
bool is_out_of_bounds(const Terrain& terrain, glm::ivec2 tile);

}  // namespace overland::warcraft
